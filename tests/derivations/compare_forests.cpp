#include <augur/forest.hpp>
#include <augur/inspect.hpp>
#include <cmath>
#include <set>

#include "analysis.hpp"
#include "compare.hpp"
#include "enumerate.hpp"
#include "observe.hpp"
#include "print.hpp"

namespace derivations {
namespace {

using tested_forest = augur::forest<std::string>;
using descriptions = std::multiset<std::string>;

struct expected_forest {
  descriptions all;
  descriptions filtered;
  bool is_cyclic = false;  // without precedence, and if all predicates are known
};

/// Keeps about four readings in five. `children` is the sum of where they end.
bool is_kept(std::size_t alternative, std::size_t begin, std::size_t end, std::size_t children) {
  return ((alternative * 7) + (begin * 3) + end + children) % 5 != 0;
}

bool passes_filter(const network& net, const derivation& d) {
  std::size_t children = 0;
  for (const item& each : d.items) {
    if (net.states[each.state].kind != action::call) continue;
    if (!passes_filter(net, *each.inner)) return false;
    children += each.end;
  }
  const std::vector<std::size_t>& all = net.machines[d.machine].alternatives;
  return is_kept(static_cast<std::size_t>(std::ranges::find(all, d.alternative) - all.begin()), d.begin,
                 d.end, children);
}

/// Whether the predicates before the first action pass.
bool passes_until_action(const network& net, const derivation& d, oracle::parse_state start,
                         bool& has_acted) {
  return std::ranges::all_of(d.items, [&](const item& each) {
    const state& s = net.states[each.state];
    has_acted = has_acted || (s.kind == action::close && s.source->kind == op::act);
    if (s.kind == action::call) return passes_until_action(net, *each.inner, start, has_acted);
    return has_acted || s.kind != action::read || s.source->kind != op::when
           || oracle::passes(s.source->id, start, "");
  });
}

std::string description_of(const std::string& tree, const std::string& value, const oracle::call_log& calls) {
  std::string all = oracle::concat(tree, " = ", value);
  for (const std::string& each : calls) all += oracle::concat(" ", each);
  return all;
}

std::optional<expected_forest> list_forest(const network& net, const std::string& text,
                                           oracle::parse_state start, bool by_precedence) {
  try {
    enumerator search{net, text, may_guess(net) ? std::nullopt : std::optional{start}, listing::all};
    search.list_forest(by_precedence);
    expected_forest made;
    for (const derivation* each : search.derive(text.size())) {
      if (bool has_acted = false; !passes_until_action(net, *each, start, has_acted)) continue;
      const std::optional<evaluation> run = evaluate(net, *each, text, start);
      const std::string described =
          run ? description_of(run->tree, run->result.value, run->result.calls) : "refused";
      made.all.insert(described);
      if (passes_filter(net, *each)) made.filtered.insert(described);
    }
    made.is_cyclic = search.cut_a_cycle();
    return made;
  } catch (const too_many_derivations&) {
    return std::nullopt;
  }
}

descriptions describe_all(const tested_forest& all, oracle::call_log& log, std::size_t most) {
  descriptions found;
  const auto values = all.values();
  auto value = values.begin();
  for (const augur::parse_tree& tree : all.trees()) {
    log.clear();
    const augur::result<std::string> run = *value;
    found.insert(run ? description_of(spelled(tree), *run, log) : "refused");
    if (++value; found.size() > most) break;
  }
  return found;
}

double count_by_readings(const augur::forest_node& node, std::map<augur::forest_node, double>& known) {
  if (const auto found = known.find(node); found != known.end()) return found->second;
  double sum = 0;
  for (const augur::forest_reading& reading : node.readings()) {
    double product = 1;
    for (const augur::forest_node& child : reading.children()) product *= count_by_readings(child, known);
    sum += product;
  }
  return known[node] = sum;
}

disagreement check_derivations(const tested_forest& all, const descriptions& expected,
                               oracle::call_log& log) {
  const descriptions seen = describe_all(all, log, expected.size());
  if (seen != expected) {
    std::string both = "the derivations differ";
    for (const std::string& each : expected) both += oracle::concat("\n  judge:   ", each);
    for (const std::string& each : seen) both += oracle::concat("\n  library: ", each);
    return both;
  }
  if (all.is_cyclic())
    return std::isinf(all.count()) && all.is_ambiguous() ? disagreement{} : "a finite cycle";
  std::map<augur::forest_node, double> known;
  double walked = 0;
  for (const augur::forest_node& root : all.roots()) walked += count_by_readings(root, known);
  const auto count = static_cast<double>(expected.size());
  if (all.count() != count || walked != count || all.is_ambiguous() != (count > 1))
    return oracle::concat("a count of ", std::to_string(all.count()), ", or by readings ",
                          std::to_string(walked));
  return std::nullopt;
}

bool keeps_reading(const augur::forest_reading& reading) {
  std::size_t children = 0;
  for (const augur::forest_node& child : reading.children()) children += child.span().end;
  return is_kept(reading.alternative(), reading.node().span().begin, reading.node().span().end, children);
}

class forest_check {
 public:
  forest_check(const trial& t, const network& net, tally& counts)
      : net_{&net},
        start_{t.first_state},
        counts_{&counts},
        parsers_{translate(t.grammar, {&log_}),
                 translate(t.grammar, {&log_,
                                       {},
                                       {.first_byte_tables = false,
                                        .left_corners = false,
                                        .returns_before_shortcut = ~std::size_t{0}}}),
                 translate(t.grammar, {&log_, {}, {.returns_before_shortcut = 0}})},
        look_{parsers_[0], start_} {}

  disagreement run(const std::string& text, bool by_precedence) {
    const std::optional<expected_forest> expected = list_forest(*net_, text, start_, by_precedence);
    note(expected ? "forests" : "abandoned forests");
    if (!expected) return std::nullopt;
    for (const tested_parser& parser : parsers_) {
      if (disagreement found = check(parser, text, by_precedence, *expected)) return found;
    }
    if (expected->all.size() > 1) note(by_precedence ? "ambiguous by precedence" : "ambiguous");
    if (!expected->filtered.empty() && expected->filtered != expected->all) note("partly filtered");
    if (by_precedence && expected->all.size() < without_precedence_) note("thinned by precedence");
    without_precedence_ = by_precedence ? 0 : expected->all.size();
    return by_precedence && !may_guess(*net_) ? check_ambiguities(text, *expected) : std::nullopt;
  }

 private:
  void note(std::string_view what) { ++(*counts_)[what]; }

  disagreement check(const tested_parser& parser, const std::string& text, bool by_precedence,
                     const expected_forest& expected) {
    log_.clear();
    const auto parsed = parser.parse(text, oracle::parse_state{start_});
    const oracle::call_log calls = std::exchange(log_, {});
    const auto all = augur::parse_all(parser, text, start_, {.precedence = by_precedence});
    if (!all) {
      note("refused");
      if (parsed || !expected.all.empty()) return oracle::concat("no forest: ", all.error().message());
      return all.error().message() == parsed.error().message() ? disagreement{}
                                                               : "another error than parse's";
    }
    if (!log_.empty()) return "a function has run";
    if (all->is_cyclic()) note("cyclic");
    const bool is_exact = !by_precedence && !may_guess(*net_);
    if (all->is_cyclic() != expected.is_cyclic && is_exact) return "is_cyclic is wrong";
    if (parsed && !(by_precedence && may_guess(*net_))) {
      const std::string tree = spelled(*augur::parse_to_tree(parser, text, oracle::parse_state{start_}));
      if (!expected.all.contains(description_of(tree, *parsed, calls)))
        return "the parse's own is not among them";
    }
    if (disagreement found = check_derivations(*all, expected.all, log_)) return found;
    const disagreement found = check_derivations(all->filter(keeps_reading), expected.filtered, log_);
    return found ? disagreement{oracle::concat("after a filter, ", *found)} : std::nullopt;
  }

  disagreement check_ambiguities(const std::string& text, const expected_forest& expected) {
    const auto found = look_.ambiguities(text);
    if (!found) return std::nullopt;
    if (!found->empty() && expected.all.size() < 2) return "an ambiguity is reported, and there is none";
    if (expected.all.size() > 1)
      note(found->empty() ? "ambiguous, and not reported" : "ambiguous, and reported");
    const std::string parsed =
        augur::parse_to_tree(parsers_[0], text, oracle::parse_state{start_})->to_sexpr();
    for (const augur::ambiguity& each : *found) {
      if (each.readings.size() < 2) return "an ambiguity has one reading";
      if (parsed.find(each.readings[0].tree) == std::string::npos)
        return oracle::concat(each.readings[0].tree, " is said to be taken, and is not in ", parsed);
    }
    return std::nullopt;
  }

  const network* net_;
  oracle::parse_state start_;
  tally* counts_;
  oracle::call_log log_;
  std::array<tested_parser, 3> parsers_;
  augur::inspector look_;
  std::size_t without_precedence_ = 0;
};

}  // namespace

disagreement compare_forests(const trial& t, tally& counts) {
  if (find_fault(t.grammar)) return std::nullopt;
  const network net = analyse(t.grammar);
  if (is_too_guarded(net)) return std::nullopt;
  forest_check forests{t, net, counts};
  for (const std::string& text : t.inputs) {
    for (const bool by_precedence : {false, true}) {
      if (const disagreement found = forests.run(text, by_precedence))
        return oracle::concat("parse_all(\"", text, by_precedence ? "\") by precedence: " : "\"): ", *found);
    }
  }
  return std::nullopt;
}

}  // namespace derivations
