// The HTML page of a grammar. It has no scripts, and loads nothing.

#include "diagnose/quoting.hpp"
#include "inspect/inspection.hpp"
#include "inspect/places.hpp"
#include "inspect/railroad.hpp"
#include "inspect/warnings.hpp"

#include <range/v3/algorithm/stable_sort.hpp>

#include <cmath>
#include <set>

namespace augur::detail {
namespace {

constexpr std::string_view page_styles =
    "body{margin:0;font:15px/1.45 system-ui,sans-serif;color:#222;background:#fff;display:flex}"
    "nav{position:sticky;top:0;flex:none;box-sizing:border-box;width:17em;height:100vh;overflow:auto;padding:"
    "1em;background:#f5f5f2}"
    "nav a{display:block;overflow-wrap:anywhere}a{color:#14509e;text-decoration:none}"
    "main{min-width:0;max-width:62em;padding:0 2em 4em}section{border-top:1px solid #ddd;margin-top:1.5em}"
    "h2{font-size:1.1em;margin:.8em 0 .6em;overflow-wrap:anywhere}small{font-weight:400;color:#666}"
    ".wide{overflow-x:auto}.warning{background:#fff4e5;border-left:4px solid #e08a00;padding:.4em "
    ".8em;overflow-wrap:anywhere}"
    "table{border-collapse:collapse;margin:.6em 0;font-size:.9em}td,th{padding:.15em "
    ".6em;text-align:right;border-bottom:1px solid #eee}"
    "td:first-child,th:first-child{text-align:left;overflow-wrap:anywhere;min-width:14em}"
    "@media(max-width:50em){body{display:block}nav{position:static;width:auto;height:auto;max-height:12em}}";

constexpr std::size_t costliest_shown = 10;

void collect_references(const piece& each, std::set<production_id>& found) {
  if (each.what == piece::form::reference) found.insert(each.target);
  for (const piece& part : each.parts) collect_references(part, found);
}

class page_writer {
 public:
  page_writer(const inspection& subject, std::vector<decision_profile> profile)
      : written_(subject.written),
        decisions_(subject.decisions),
        warnings_(find_warnings(subject)),
        profile_(std::move(profile)),
        users_(written_.productions.size()) {
    std::vector<std::string_view> files;
    for (const production_id id : users_.ids()) {
      files.emplace_back(written_.productions[id].place.file);
      std::set<production_id> used;
      for (const production::alternative& each : written_.productions[id].alternatives)
        collect_references(each.body, used);
      for (const production_id other : used) users_[other].push_back(id);
    }
    for (std::string& each : tidy_paths(files)) files_.add(std::move(each));
  }

  std::string run(std::string_view title) && {
    const std::string heading = as_markup(printable(title));
    out_.append(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
        "content=\"width=device-width\">");
    out_.append("<title>")
        .append(heading)
        .append("</title><style>")
        .append(page_styles)
        .append(railroad_styles())
        .append("</style></head>\n<body><nav>");
    std::vector<production_id> order;
    for (const production_id id : users_.ids()) order.push_back(id);
    ranges::stable_sort(order, {}, [this](production_id id) -> const std::string& {
      return written_.productions[id].place.name;
    });
    for (const production_id id : order) out_ += link(id);
    out_.append("</nav>\n<main><h1>").append(heading).append("</h1>\n");
    for (const placed_warning& each : warnings_) write_warning(each, true);
    if (!profile_.empty()) out_ += "<h2>The costliest decisions</h2>";
    write_profile(none);
    for (const production_id id : users_.ids()) write_rule(id);
    return std::move(out_) + "</main></body></html>\n";
  }

 private:
  [[nodiscard]] std::string link(production_id id) const {
    return "<a href=\"#r" + std::to_string(index_of(id)) + "\">"
           + as_markup(printable(written_.productions[id].place.name)) + "</a>";
  }

  /// `none` for a warning about a layout or an unused rule.
  [[nodiscard]] production_id subject_of(const placed_warning& warning) const {
    return warning.rule != none ? written_.production_of(warning.rule) : none;
  }

  void write_warning(const placed_warning& warning, bool names_rule) {
    const grammar_warning& found = warning.found;
    const production_id id = subject_of(warning);
    out_ += "<p class=\"warning\">";
    if (names_rule) out_.append(id != none ? link(id) : as_markup(printable(found.rule.name))).append(": ");
    out_.append(as_markup(found.problem))
        .append("<br><small>Cure: ")
        .append(as_markup(found.cure))
        .append("</small></p>\n");
  }

  /// Of one rule, or of all if that is `none`.
  void write_profile(production_id rule) {
    std::string rows;
    std::size_t shown = 0;
    for (const decision_profile& each : profile_) {
      const production_id own = written_.production_of(decisions_[id_of(each.where)].rule);
      if ((rule != none && own != rule) || each.cost == 0 || shown++ >= costliest_shown) continue;
      rows.append("<tr><td>")
          .append(rule == none ? link(own) + ": " : "")
          .append("<code>")
          .append(as_markup(shortened(each.where.text, 60)))
          .append("</code>");
      for (const std::size_t number :
           {each.cost, each.calls, static_cast<std::size_t>(std::lround(each.mean_lookahead)),
            each.longest_lookahead, each.cache_misses, each.stack_uses, each.states}) {
        rows.append("<td>").append(std::to_string(number));
      }
    }
    if (rows.empty()) return;
    out_.append(
            "<div class=\"wide\"><table><tr><th>Decision<th>Cost<th>Calls<th>Mean "
            "lookahead<th>Longest<th>Misses<th>Stack uses<th>States")
        .append(rows)
        .append("</table></div>\n");
  }

  void write_rule(production_id id) {
    const production& rule = written_.productions[id];
    out_.append("<section id=\"r")
        .append(std::to_string(index_of(id)))
        .append("\"><h2>")
        .append(as_markup(printable(rule.place.name)));
    if (!rule.place.file.empty())
      out_.append(" <small>")
          .append(as_markup(printable(files_[id])))
          .append(":")
          .append(std::to_string(rule.place.line))
          .append("</small>");
    out_.append("</h2><div class=\"wide\">").append(draw_railroad(rule)).append("</div>\n");
    for (const placed_warning& each : warnings_) {
      if (subject_of(each) == id) write_warning(each, false);
    }
    write_profile(id);
    for (const production_id user : users_[id])
      out_.append(user == users_[id].front() ? "<small>Used by " : ", ").append(link(user));
    out_.append(users_[id].empty() ? "" : "</small>").append("</section>\n");
  }

  const notation& written_;
  const decision_table& decisions_;
  std::vector<placed_warning> warnings_;
  std::vector<decision_profile> profile_;
  id_vector<production_id, std::vector<production_id>> users_;
  id_vector<production_id, std::string> files_;
  std::string out_;
};

}  // namespace
}  // namespace augur::detail

std::string augur::inspector::html(std::string_view title) const {
  return detail::page_writer{*inside_, profile()}.run(title);
}
