#include "common/checker.hpp"
#include "java/grammar.hpp"
#include "java/unicode_escapes.hpp"

namespace {

using examples::file_action;

file_action after_translating_escapes(file_action action) {
  return [action = std::move(action)](const augur::source& file) {
    if (file.text().find("\\u") == std::string_view::npos) return action(file);
    auto text = java::translate_unicode_escapes(file);
    if (!examples::succeeded(text)) return false;
    const auto translated = augur::source::from_string(std::move(*text), file.name(), augur::encoding::bytes);
    return examples::succeeded(translated) && action(*translated);
  };
}

}  // namespace

int main(int argc, char** argv) {
  const examples::file_actions plain = examples::actions_of(java::make_parser());
  return examples::run_checker(
      {"augur-java", "Checks the syntax of Java 17 files."},
      {after_translating_escapes(plain.check), after_translating_escapes(plain.print_tree), {}}, argc, argv);
}
