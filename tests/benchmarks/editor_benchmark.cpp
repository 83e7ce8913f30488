// What an editor does at each keystroke: a lossless tree of a large file, which may have an error.

#include "benchmarks/race.hpp"
#include "java/grammar.hpp"

#include <augur/tree.hpp>

#include <dlfcn.h>
#include <malloc.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <iostream>

namespace {

using namespace benchmarks;
using peer_tree = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

constexpr int rounds = 9;

double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// Keeps all the trees at once.
void print_memory(const std::string& name, const std::vector<std::string>& files, auto parse) {
  std::vector<decltype(parse(files.front()))> trees;
  trees.reserve(files.size());
  const double before = heap_bytes();
  for (const std::string& text : files) trees.push_back(parse(text));
  std::cout << "  " << name << ": " << (heap_bytes() - before) / static_cast<double>(total_size(files))
            << " bytes of tree for each byte\n";
}

void race_trees(const std::string& title, const std::vector<std::string>& files,
                const augur::parser<>& parser, TSParser& peer, bool is_valid) {
  const auto theirs = [&](const std::string& text) {
    return peer_tree{
        ts_parser_parse_string(&peer, nullptr, text.data(), static_cast<std::uint32_t>(text.size())),
        &ts_tree_delete};
  };
  const auto ours = [&](const std::string& text) {
    return augur::parse_to_tree(parser, text, {.leaves = true});
  };
  const auto is_right = [&](const std::string& text) {
    const auto tree = ours(text);
    return is_valid ? static_cast<bool>(tree) : tree.is_recovered();
  };
  const std::vector<speeds> all = race(
      title + ": " + std::to_string(files.size()) + " files", total_size(files), rounds,
      {timed("tree-sitter",
             [&] {
               return std::ranges::all_of(files, [&](const auto& text) { return theirs(text) != nullptr; });
             }),
       timed("Augur", [&] { return std::ranges::all_of(files, is_right); })});
  print_ratio("Augur / tree-sitter", all[1], all[0]);
  print_memory("tree-sitter", files, theirs);
  print_memory("Augur", files, [&](const std::string& text) {
    auto parsed = ours(text);
    return std::move(parsed.recovered_value());
  });
  if (!is_valid) print_memory("Augur, with the result and its repaired text", files, ours);
}

/// Drops a `;`, `)` or `=` behind the middle of each file, in turn.
std::vector<std::string> with_one_error(const std::vector<std::string>& files,
                                        const augur::parser<>& parser) {
  std::vector<std::string> broken;
  for (const std::string& text : files) {
    const char dropped = std::string_view{";)="}[broken.size() % 3];
    for (std::size_t at = text.size() / 2; (at = text.find(dropped, at + 1)) != std::string::npos;) {
      std::string changed = std::string{text}.erase(at, 1);
      if (parser.match(changed)) continue;
      broken.push_back(std::move(changed));
      break;
    }
  }
  return broken;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string corpora = argc > 1 ? argv[1] : "";
  std::vector<std::string> files = read_files(corpora + "/java");
  void* const library = dlopen((corpora + "/tree-sitter-java.so").c_str(), RTLD_NOW);
  if (files.empty() || library == nullptr) {
    std::cout << "Skipped: it needs the corpora, and what tests/benchmarks/fetch_tree_sitter adds to them.\n";
    return skipped;
  }
  const std::unique_ptr<TSParser, decltype(&ts_parser_delete)> peer{ts_parser_new(), &ts_parser_delete};
  if (!ts_parser_set_language(
          peer.get(), reinterpret_cast<const TSLanguage* (*)()>(dlsym(library, "tree_sitter_java"))())) {
    std::cout << "Skipped: this tree-sitter cannot run that parser.\n";
    return skipped;
  }
  const augur::parser<> parser = java::make_parser();
  std::erase_if(files,
                [&](const std::string& text) { return text.size() <= 100'000 || !parser.match(text); });
  race_trees("Valid Java", files, parser, *peer, true);
  race_trees("Valid Java, repairing", files, parser.repairing(), *peer, true);
  race_trees("Java with one error", with_one_error(files, parser), parser.repairing(), *peer, false);
}
