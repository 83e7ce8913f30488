#include "common/checker.hpp"
#include "java/grammar.hpp"
#include "java/unicode_escapes.hpp"

namespace {

std::optional<augur::source> without_unicode_escapes(const augur::source& file) {
  if (file.text().find("\\u") == std::string_view::npos) return file;
  auto text = java::translate_unicode_escapes(file);
  if (!examples::succeeded(text)) return std::nullopt;
  return augur::source::from_string(std::move(*text), file.name(), augur::encoding::bytes).value();
}

}  // namespace

int main(int argc, char** argv) {
  examples::file_actions actions =
      examples::actions_of(java::make_parser({}, java::unicode_escapes::translated));
  actions.translate = without_unicode_escapes;
  return examples::run_checker({"augur-java", "Checks the syntax of Java 17 files."}, actions, argc, argv);
}
