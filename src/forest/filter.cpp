// Makes a forest without some readings.
//
// The readings of a match share their items, with each other and with those of other matches. So if any is
// refused, each that is kept gets items of its own wherever it has made a choice.

#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "forest/derivation.hpp"
#include "forest/parsed_forest.hpp"

namespace augur::detail {
namespace {

class forest_filter {
 public:
  forest_filter(const shared_forest& forest, reading_judge keeps, void* judge)
      : forest_(forest),
        graph_(forest->graph),
        grammar_(forest->source->grammar),
        keeps_(keeps),
        judge_(judge),
        reading_(grammar_, graph_, derivation::extent::one_rule) {}

  forest_graph run() && {
    if (graph_.empty()) return {};
    check_size();
    static_cast<linked_items&>(draft_) = graph_;
    for (const item_id id : graph_.items.ids()) {
      if (is_match(id) && !are_all_kept(id)) add_kept_readings(id);
    }
    draft_.drop_dead_links();
    return std::move(draft_).pack(graph_.root());
  }

 private:
  [[nodiscard]] bool is_match(item_id id) const {
    return grammar_.rule_ended_at(graph_.items[id].place) != none;
  }
  [[nodiscard]] double most_turns() const { return static_cast<double>(forest_->source->max_bytes) / 8; }

  [[noreturn]] void refuse(item_id match) const {
    const forest_item& found = graph_.items[match];
    const text_map shown = map_of(forest_->source->given);
    raise_parse_error(
        reporter::make(error_kind::limit, shown, shown.seen + found.begin,
                       "the forest has more readings than max_bytes lets a filter take, in "
                           + printable(grammar_.grammar.source.describe(grammar_.rule_ended_at(found.place)))
                           + "; a loop whose rounds can end in several places has exponentially many, so "
                             "write it as recursion"));
  }

  /// Counts the turns of all readings beforehand. Only a cycle makes that too low.
  void check_size() const {
    struct ways {
      double count = 1;
      double turns = 1;
    };
    id_vector<item_id, ways> below(graph_.items.size());
    const auto ways_of = [&](item_id id) { return id == none ? ways{1, 0} : below[id]; };
    double all = 0;
    for (const item_id id : graph_.items.ids()) {
      ways sum{0, 0};
      for (const forest_link& each : graph_.links_of(id)) {
        const ways before = ways_of(each.before);
        const ways child = ways_of(each.child);
        sum.count += before.count * child.count;
        sum.turns += before.count * (child.count + child.turns) + before.turns * child.count;
      }
      if (is_match(id)) {
        all += sum.turns;
        if (all > most_turns()) refuse(id);
      } else {
        below[id] = {std::min(sum.count, most_turns()), std::min(sum.turns, most_turns())};
      }
    }
  }

  bool are_all_kept(item_id match) {
    verdicts_.clear();
    for (bool has_more = reading_.first(match); has_more; has_more = reading_.next()) {
      turns_ += static_cast<double>(reading_.turns().size());
      if (turns_ > most_turns()) refuse(match);
      verdicts_.push_back(keeps_(judge_, forest_, match, reading_of(reading_)));
    }
    return std::find(verdicts_.begin(), verdicts_.end(), false) == verdicts_.end();
  }

  void add_kept_readings(item_id match) {
    draft_.items[match].end_of_links = draft_.items[match].first_link;
    reading_.first(match);
    for (const bool is_kept : verdicts_) {
      if (is_kept) add_reading();
      if (!draft_.fits(forest_->source->max_bytes)) refuse(match);
      reading_.next();
    }
    draft_.settle();
  }

  void add_reading() {
    const std::vector<derivation::turn>& turns = reading_.turns();
    copies_.resize(turns.size());
    for (std::size_t index = turns.size(); index-- > 0;) {
      const derivation::turn& each = turns[index];
      copies_[index] = each.item;
      if (each.link == none) continue;
      const forest_link& taken = reading_.link_of(each);
      const forest_link made{taken.before != none ? copies_[index + 1] : none,
                             taken.child != none ? copies_[each.child] : none, taken.via};
      if (index == 0) {
        draft_.link(each.item, made);
      } else if (graph_.links_of(each.item).size() > 1 || made.before != taken.before
                 || made.child != taken.child) {
        copies_[index] = draft_.add(reading_.item_of(each), made);
      }
    }
  }

  const shared_forest& forest_;
  const forest_graph& graph_;
  const unfolding& grammar_;
  reading_judge keeps_;
  void* judge_;
  derivation reading_;
  forest_draft draft_;
  std::vector<bool> verdicts_;
  std::vector<item_id> copies_;
  double turns_ = 0;
};

}  // namespace

shared_forest filter_forest(const shared_forest& forest, reading_judge keeps, void* judge) {
  return std::make_shared<const forest_data>(
      forest_data{forest->source, forest_filter{forest, keeps, judge}.run()});
}

}  // namespace augur::detail
