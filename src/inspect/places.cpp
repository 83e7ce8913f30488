#include "inspect/places.hpp"

#include <range/v3/algorithm/mismatch.hpp>
#include <range/v3/view/drop.hpp>

namespace augur::detail {
namespace {

using path_names = std::vector<std::string_view>;

rule_place place_at(std::string name, const std::source_location& where) {
  return {std::move(name), where.file_name(), where.line()};
}

path_names names_in(std::string_view path) {
  path_names names;
  while (!path.empty()) {
    const std::string_view name = path.substr(0, path.find_first_of("/\\"));
    path.remove_prefix(std::min(path.size(), name.size() + 1));
    if (name == ".." && !names.empty()) names.pop_back();
    if (!name.empty() && name != "." && name != "..") names.push_back(name);
  }
  return names;
}

std::ptrdiff_t shared_directories(const std::vector<path_names>& paths) {
  std::optional<path_names> shared;
  for (const path_names& each : paths) {
    if (each.empty()) continue;
    const std::span<const std::string_view> directories = std::span{each}.first(each.size() - 1);
    if (!shared) shared.emplace(directories.begin(), directories.end());
    shared->erase(ranges::mismatch(*shared, directories).in1, shared->end());
  }
  return shared ? std::ssize(*shared) : 0;
}

}  // namespace

rule_place place_of(const rule_definition& rule) {
  return place_at(rule.name, rule.times_defined != 0 ? rule.defined : rule.declared);
}

rule_place place_of(const collection& source, rule_id rule) {
  if (rule == grammar_tree::start) return {"start expression", {}, 0};
  const rule_source& written = source.rules[source.written.rules[rule].written];
  return written.rule != nullptr ? place_of(*written.rule) : place_at("layout", written.layout_of->declared);
}

std::vector<std::string> tidy_paths(std::span<const std::string_view> paths) {
  std::vector<path_names> split;
  for (const std::string_view each : paths) split.push_back(names_in(each));
  const std::ptrdiff_t dropped = std::max<std::ptrdiff_t>(shared_directories(split) - 1, 0);
  std::vector<std::string> tidy;
  for (const path_names& names : split) {
    std::string& path = tidy.emplace_back();
    for (const std::string_view name : names | ranges::views::drop(dropped))
      path.append(path.empty() ? "" : "/").append(name);
  }
  return tidy;
}

}  // namespace augur::detail
