#pragma once

// Graph-structured stacks.
//
// A set of call stacks is a trie, top frame first. Equal sets are one node, so sets compare by number and
// operations on them can be memoised. The alternative that a stack serves is a *mark* at its bottom, so that
// alternatives share their tops. Of two equal stacks the earlier alternative always wins, so a node needs
// only its lowest mark. A *junction* of a set is a node that all its stacks pass through.
//
// Operations recurse on the trie. Once the machine stack or memory has run out, their results mean nothing.

#include "predict/budget.hpp"
#include "predict/frames.hpp"

#include <augur/detail/hash.hpp>
#include <augur/detail/open_table.hpp>

#include <array>
#include <span>
#include <unordered_map>

namespace augur::detail {

enum class stack_id : std::uint32_t {};

inline constexpr stack_id no_stacks{0};

/// The mark under stacks whose real bottom has been cut off and pushed.
inline constexpr std::uint32_t cut_mark = std::uint32_t{none} - 1;

class stack_store {
 public:
  struct branch {
    frame_id frame;
    stack_id below;
    friend bool operator==(branch, branch) = default;
  };

  struct node {
    std::uint32_t first = 0;  // of its branches, which are sorted by frame
    std::uint32_t count = 0;
    std::uint32_t mark = none;  // if the empty stack is in the set
    std::uint32_t lowest = none;
    std::uint32_t highest = 0;
    std::uint32_t depth = 0;
    std::uint32_t digest = 0;  // the same in every store
    std::uint32_t turns = 0;   // how often the frame changes, among those on top that can return at once
    std::uint16_t stacks = 0;  // how many it has, up to the most that fits
    bool has_twins = false;
    stack_id junction = no_stacks;      // the nearest below
    stack_id far_junction = no_stacks;  // lets a search skip ahead, as in a skew-binary list
    std::uint32_t junctions = 0;        // how many it has, itself included
    std::array<stack_id, 3> shortened{none, none, none};  // memos, by `purpose`
  };

  explicit stack_store(const program& grammar);

  /// Must be called before any operation, by whoever now holds the cache's lock.
  void begin_step(budget& spender) {
    budget_ = &spender;
    branches_before_step_ = branches_.size();
  }

  /// Valid until the next operation.
  const node& operator[](stack_id id) const { return nodes_[id]; }
  [[nodiscard]] branch branch_of(stack_id id, std::uint32_t index) const {
    return branches_[nodes_[id].first + index];
  }
  [[nodiscard]] const frame_kinds& frames() const { return frames_; }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t coming_bytes() const;

  stack_id marked(std::uint32_t mark) { return intern(mark, pending_.size()); }
  stack_id push(frame_id frame, stack_id below);
  stack_id unite(stack_id a, stack_id b);

  /// Each stack with `frame` put just above its mark.
  stack_id put_under(stack_id set, frame_id frame) {
    return rebuild(operation::put_under, set, index_of(frame));
  }

  /// Each stack with what lies from `junction` down replaced by `cut_mark`, and the reverse.
  stack_id cut(stack_id set, stack_id junction) { return rebuild(operation::cut, set, index_of(junction)); }
  stack_id graft(stack_id set, stack_id bottom) { return rebuild(operation::graft, set, index_of(bottom)); }

  /// Each stack with its twins replaced, as after something has been consumed.
  stack_id aged(stack_id set);

  struct tangle {
    std::size_t branches = 0;
    std::size_t forks = 0;
  };

  /// What `sets` have that `earlier` do not, beyond what their different frames account for. Recursion that
  /// is ambiguous makes this grow with the input, and a large grammar does not.
  [[nodiscard]] tangle tangle_added(std::span<const stack_id> sets, std::span<const stack_id> earlier) const;

  /// How often the commonest frame is in the deepest stack.
  [[nodiscard]] std::uint32_t recursion_levels(stack_id set) const;

  /// The topmost node that all stacks of both sets pass through, or `no_stacks`.
  stack_id common_junction(stack_id a, stack_id b);

  /// `set`, and all that is left of its stacks after returning through frames that finish at once.
  stack_id with_returns(stack_id set, bool has_acted) {
    return unite(set, shortened(set, has_acted ? purpose::returning_after_action : purpose::returning));
  }

  /// `set` without the stacks that another in `set` or `rivals` dominates.
  stack_id prune(stack_id set, stack_id rivals = no_stacks);

  stack_id import(const stack_store& other, stack_id set, std::unordered_map<stack_id, stack_id>& copies);

 private:
  enum class operation : std::uint8_t { unite, put_under, cut, graft, prune, age };
  enum class purpose : std::uint8_t { returning, returning_after_action, dominance };

  struct memo_entry {
    stack_id a = no_stacks;
    std::uint32_t b = 0;
    stack_id result = no_stacks;
    operation what = operation::unite;

    [[nodiscard]] bool is_empty() const { return a == no_stacks; }
    [[nodiscard]] std::uint64_t hash() const {
      return mix(pack(a, b), static_cast<std::uint64_t>(what) << 29U);
    }
  };

  struct index_entry {
    stack_id id = no_stacks;
    std::uint32_t digest = 0;

    [[nodiscard]] bool is_empty() const { return id == no_stacks; }
    [[nodiscard]] std::uint64_t hash() const { return digest; }
  };

  template <class Compute>
  stack_id memoised(operation what, stack_id a, std::uint32_t b, Compute compute) {
    memo_entry entry{a, b, no_stacks, what};
    if (budget_->is_exceeded()) return no_stacks;
    const auto* const known =
        memo_.find(entry.hash(), [&](const memo_entry& e) { return e.a == a && e.b == b && e.what == what; });
    if (known != nullptr) return known->result;
    entry.result = budget_->recurse(compute);
    if (!budget_->is_exceeded()) memo_.insert(entry);
    return entry.result;
  }

  /// The node with `mark` and the branches in `pending_` from `base` on, which it removes.
  stack_id intern(std::uint32_t mark, std::size_t base);
  stack_id add_node(std::uint32_t mark, std::span<const branch> branches, std::uint32_t digest);
  void add_branch(frame_id frame, stack_id below);
  [[nodiscard]] stack_id below_frame(stack_id set, frame_id frame) const;
  stack_id without_frame(stack_id set, frame_id frame);
  /// `argument` is the number of a frame or of a set, as `what` needs.
  stack_id rebuild(operation what, stack_id set, std::uint32_t argument);
  stack_id shortened(stack_id set, purpose why);
  stack_id inside_summary(frame_id summary, stack_id below, bool for_dominance);

  frame_kinds frames_;
  budget* budget_ = nullptr;
  std::size_t branches_before_step_ = 0;
  id_vector<stack_id, node> nodes_;
  std::vector<branch> branches_;
  std::vector<branch> pending_;  // a stack, shared by the operations in progress
  open_table<index_entry> index_;
  open_table<memo_entry> memo_;
};

}  // namespace augur::detail
