#pragma once

// Expressions lower themselves to the grammar tree through this, from left to right.
//
// A leaf is added. Any other node is opened, its operands are lowered, and it is closed. Whatever is added
// between two ends of operands becomes one operand, a sequence if need be; so `a >> b` only lowers both.
// A node takes its own sites before its operands take theirs, which is how `run` counts them too.

#include <augur/detail/grammar_tree.hpp>
#include <augur/detail/host.hpp>
#include <augur/detail/static_names.hpp>

namespace augur::detail {

class collector;

/// Not `constexpr`: a mistake in a constant expression fails to compile here, with `cause` in the message.
inline void mistake_in_grammar(const char* /*cause*/) {}

/// Refuses what would take minutes and gigabytes to assemble, such as `count(1'000'000'000, p)`.
inline constexpr std::size_t max_unrolled_states = 4'000'000;
inline constexpr std::size_t no_most = ~std::size_t{0};
inline constexpr const char* too_many_rounds =
    "count is too large to unroll; use many, and check the size with try_map";

/// A template only so that the `noinline` members, though `constexpr`, are compiled once, in the library.
template <class = void>
class AUGUR_API basic_builder {
 public:
  grammar_tree tree;
  id_vector<host_id, host> hosts;
  const char* fault = nullptr;      // the first mistake found
  collector* names = nullptr;       // finds rules and lexicons; null in constant evaluation
  static_names* statics = nullptr;  // finds those of a static grammar
  // In the constant evaluation of a static grammar, these stand in for the library, which has the tables.
  bool has_tables = false;
  range_set (*unicode_members)(std::string_view names) = nullptr;
  void (*lower_nocase)(basic_builder& b, std::string_view text) = nullptr;
  bool has_guessed_set = false;  // one is known only for ASCII

  AUGUR_NOINLINE constexpr void refuse(const char* cause) {
    if (std::is_constant_evaluated() && statics == nullptr) mistake_in_grammar(cause);
    if (fault == nullptr) fault = cause;
  }

  AUGUR_NOINLINE constexpr text_id add_text(std::string_view text) {
    return tree.texts.add({text.begin(), text.end()});
  }

  AUGUR_NOINLINE constexpr range_set characters_between(char32_t first, char32_t last) {
    if (first <= last && last <= last_code_point) return {first, last};
    refuse(last > last_code_point || first > last_code_point
               ? "a character is not a code point; write one beyond ASCII as U'é', or use byte_"
               : "a range's first character is above its last; swap them");
    return {};
  }

  AUGUR_NOINLINE constexpr range_set characters_of(std::string_view text) {
    range_set members;
    while (!text.empty()) {
      const decoded next = decode(text.data(), text.data() + text.size());
      if (next.length == 0) {
        refuse("the text of one_of or none_of is not UTF-8; use byte_ for raw bytes");
        break;
      }
      members = members.with({next.value, next.value});
      text.remove_prefix(next.length);
    }
    return members;
  }

  AUGUR_NOINLINE constexpr set_id add_set(range_set members) {
    for (const set_id known : tree.sets.ids()) {
      if (tree.sets[known] == members) return known;
    }
    return tree.sets.add(std::move(members));
  }

  /// Those that surely do the same are one.
  AUGUR_NOINLINE constexpr host_id add_host(const host& code) {
    if (code.compared_bytes == incomparable || std::is_constant_evaluated()) return hosts.add(code);
    for (const host_id id : comparable_hosts_) {
      const host& known = hosts[id];
      if (known.function == code.function && known.on_variable == code.on_variable
          && known.compared_bytes == code.compared_bytes
          && bytes_at(known.callable, known.compared_bytes) == bytes_at(code.callable, code.compared_bytes))
        return id;
    }
    comparable_hosts_.push_back(hosts.add(code));
    return comparable_hosts_.back();
  }

  /// The tree does not hold the values and functions in an expression, so these tell apart two that look
  /// alike.
  AUGUR_NOINLINE void note_bytes(const void* object, std::size_t size) {
    const std::size_t unique = noted_.size();
    const std::string_view bytes =
        size != incomparable ? bytes_at(object, size) : bytes_at(&unique, sizeof unique);
    noted_.append(bytes.begin(), bytes.end());
  }
  [[nodiscard]] constexpr std::size_t bytes_noted() const { return noted_.size(); }

  /// Says how to run the open `function` alone, and what tells it from others: its number, and all that has
  /// been noted since `first_byte`.
  AUGUR_NOINLINE void identify_function(const host& code, std::uint64_t serial, std::size_t first_byte) {
    note_bytes(static_cast<const void*>(&code.run), sizeof code.run);
    const text_id bytes = add_text({noted_.data() + first_byte, noted_.size() - first_byte});
    open_.back().data.identify(add_host(code), tree.constants.add({serial, bytes}));
  }

  AUGUR_NOINLINE constexpr constant_id add_constant(variable_value value) {
    for (const constant_id known : tree.constants.ids()) {
      const auto [number, text] = tree.constants[known];
      if (number == value.number && tree.text(text) == value.text) return known;
    }
    return tree.constants.add({value.number, add_text(value.text)});
  }

  /// A rule with no body yet.
  constexpr rule_id add_rule(machine_kind kind, text_id name) {
    return tree.rules.add({kind, id_at<rule_id>(tree.rules.size()), name});
  }

  /// Takes the last node out, to be a rule's body or an operand in several places.
  constexpr node_id take_last() {
    const node_id last = pending_.back();
    pending_.pop_back();
    return last;
  }

  constexpr void add_again(node_id shared) { pending_.push_back(shared); }

  AUGUR_NOINLINE constexpr void add(node leaf, std::uint32_t own_sites = 0) {
    take_sites(leaf, own_sites);
    pending_.push_back(tree.add(leaf));
    if (leaf.is(node_type::word)) last_token_ = pending_.back();
  }

  AUGUR_NOINLINE constexpr void open(node opened, std::uint32_t own_sites = 0) {
    take_sites(opened, own_sites);
    open_.push_back({opened, pending_.size(), pending_.size()});
  }

  AUGUR_NOINLINE constexpr void end_operand() {
    std::size_t& loose = open_.back().first_loose;
    if (pending_.size() > loose + 1) join(node{node_type::sequence}, loose);
    loose = pending_.size();
  }

  AUGUR_NOINLINE constexpr void close() {
    if (!open_.back().data.is(node_type::sequence)) end_operand();
    join(open_.back().data, open_.back().first_operand);
    open_.pop_back();
    if (tree[pending_.back()].is(node_type::token)) last_token_ = pending_.back();
  }

  AUGUR_NOINLINE constexpr void add_bytes(std::string_view text) {
    for (const char& each : text) add(node::of_byte(byte_at(&each)));
  }

  AUGUR_NOINLINE constexpr void add_literal(std::string_view text) {
    open(node::of_literal(add_text(text), false));
    add_bytes(text);
    close();
  }

  AUGUR_NOINLINE constexpr void open_label(std::string_view name, bool is_newline = false) {
    open(node::of_label(add_text(name), is_newline));
  }

  AUGUR_NOINLINE constexpr void open_explanation(std::string_view text) {
    open(node::of_explanation(add_text(text)));
  }

  // These are here, and not with their callers, since an optimiser that saw the virtual calls would compile
  // the collector that is meant for constant evaluation.

  AUGUR_NOINLINE constexpr variable_id find_static(const variable_definition& used) {
    return statics->find_variable(*this, used);
  }
  AUGUR_NOINLINE constexpr void add_static_call(const static_rule_name& rule) {
    if (has_statics()) statics->lower_call(*this, rule);
  }
  AUGUR_NOINLINE constexpr void add_static_lexeme(used_lexicon owner, std::string_view text,
                                                  bool is_closing_bracket) {
    if (has_statics()) statics->lower_lexeme(*this, owner, text, is_closing_bracket);
  }
  AUGUR_NOINLINE constexpr void add_static_identifier(used_lexicon owner) {
    if (has_statics()) statics->lower_identifier(*this, owner);
  }
  AUGUR_NOINLINE constexpr void add_static_layout(used_lexicon owner) {
    if (has_statics()) statics->lower_layout(*this, owner);
  }

  /// The token or identifier that was lowered last.
  [[nodiscard]] constexpr node_id last_token() const { return last_token_; }

  /// Makes the last node a filter of `token`, after those that it has.
  AUGUR_NOINLINE constexpr void attach_filter(node_id token) {
    if (!tree[token].is(node_type::filtered)) {
      const node_list inside = tree.operands(token);
      const node_id moved = tree.add(node{tree[token]}, lean_vector<node_id>{inside.begin(), inside.end()});
      tree[token] = node{node_type::filtered};
      tree.set_operands(token, {&moved, 1});
    }
    lean_vector<node_id> all{tree.operands(token).begin(), tree.operands(token).end()};
    all.insert(all.size() - 1, take_last());
    tree.set_operands(token, {all.data(), all.size()});
    last_token_ = token;
  }

  /// Marks the last token, and the layout after it if the last node ends in that.
  AUGUR_NOINLINE constexpr void mark_captured() {
    tree[tree[last_token_].is(node_type::filtered) ? tree.operands(last_token_).back() : last_token_]
        .mark_captured();
    node_id end = pending_.back();
    while (tree[end].is(node_type::label, node_type::sequence) && !tree.operands(end).empty())
      end = tree.operands(end).back();
    tree[end].mark_captured();
  }

  /// Closes a `binding`.
  AUGUR_NOINLINE constexpr void close_binding() {
    end_operand();
    add(node::of_variable(open_.back().data.variable_used(), variable_use::unbind));
    close();
  }

  /// Marks the last node, a set; or, if that is a choice, this alternative of it.
  AUGUR_NOINLINE constexpr void mark_plain_round(std::size_t alternative = 0) {
    node_id round = pending_.back();
    if (tree[round].is(node_type::choice)) round = tree.operands(round)[alternative];
    while (tree[round].is(node_type::label)) round = tree.operands(round).front();
    tree[round].mark_plain_round();
  }

  /// Ends an operand that is one kind of comment.
  AUGUR_NOINLINE constexpr void end_comment() {
    end_operand();
    tree.comments.push_back(pending_.back());
  }

  /// The node that was lowered last.
  constexpr node& last() { return tree[pending_.back()]; }

  /// What is lowered next takes `count` new sites, until `leave_sites`. Gives the first.
  AUGUR_NOINLINE constexpr site_id enter_sites(std::size_t count) {
    const auto first = id_at<site_id>(tree.site_count);
    tree.site_count += count;
    ranges_.push_back({first, first + count});
    return first;
  }

  /// The same, where the next site leads to them.
  AUGUR_NOINLINE constexpr void enter_block(std::size_t count) {
    const site_id link = std::exchange(ranges_.back().next, ranges_.back().next + 1);
    tree.blocks.push_back({link, enter_sites(count), 0});
  }

  AUGUR_NOINLINE constexpr void leave_sites() {
    AUGUR_ASSERT(ranges_.back().next == ranges_.back().end);  // `traits.sites` agrees with `lower`
    ranges_.pop_back();
  }

  /// The ATN cannot count, so each round gets its own sites: a decision, and then `item_sites`. The round is
  /// lowered once, between this and `close_counted`, which is given what this returns.
  AUGUR_NOINLINE constexpr std::size_t open_counted(std::size_t item_sites) {
    enter_block(1 + item_sites);
    open(node{node_type::counted}, 1);
    return tree.blocks.size() - 1;
  }

  AUGUR_NOINLINE constexpr void close_counted(std::size_t block, std::size_t least, std::size_t most) {
    constexpr std::size_t most_sites = 8 * max_unrolled_states;
    const bool is_open_ended = most == no_most;
    const site_id first = tree.blocks[block].first;
    const auto stride = static_cast<std::uint32_t>(tree.site_count - index_of(first));
    const std::size_t last_round = is_open_ended ? least : most - (most != 0 ? 1 : 0);
    if (least > most) refuse("count's minimum is above its maximum; swap them");
    if (last_round > max_unrolled_states || tree.site_count + std::uint64_t{stride} * last_round > most_sites)
      refuse(too_many_rounds);
    if (fault == nullptr) repeat_sites(block, stride, last_round);

    open_.back().data =
        node::of_counted(static_cast<std::uint32_t>(least), static_cast<std::uint32_t>(most), stride);
    open_.back().data.site = first;
    close();
    leave_sites();
  }

 private:
  struct open_node {
    node data;
    std::size_t first_operand;  // in `pending_`
    std::size_t first_loose;    // of the operand that has not ended
  };

  struct site_range {
    site_id next;
    site_id end;
  };

  static std::string_view bytes_at(const void* object, std::size_t size) {
    return {static_cast<const char*>(object), size};
  }

  constexpr bool has_statics() {
    if (statics != nullptr) return true;
    refuse("it uses a static_rule or static_lexicon outside a static_grammar; use rule and lexicon");
    open(node::of_token(none), 1);  // filters may be waiting for one
    close();
    return false;
  }

  constexpr void take_sites(node& taker, std::uint32_t count) {
    if (count != 0) taker.site = std::exchange(ranges_.back().next, ranges_.back().next + count);
  }

  constexpr void join(const node& made, std::size_t first) {
    const node_id id = tree.add(made, node_list{pending_.data() + first, pending_.size() - first});
    pending_.resize(first, none);
    pending_.push_back(id);
  }

  /// The blocks within the first round are among its sites, so each further round has copies of them.
  constexpr void repeat_sites(std::size_t block, std::uint32_t stride, std::size_t further_rounds) {
    tree.blocks[block].stride = stride;
    tree.site_count += stride * further_rounds;
    const std::size_t last = tree.blocks.size();
    for (std::size_t inner = block + 1; inner < last; ++inner) {
      const site_block copied = tree.blocks[inner];
      for (std::size_t round = 1; round <= further_rounds; ++round)
        tree.blocks.push_back({copied.link + round * stride, copied.first + round * stride, copied.stride});
    }
  }

  lean_vector<node_id> pending_;  // nodes that are no operands yet
  lean_vector<open_node> open_;
  lean_vector<site_range> ranges_;
  node_id last_token_ = none;
  lean_vector<host_id> comparable_hosts_;
  lean_vector<char> noted_;
};

extern template class basic_builder<>;
using builder = basic_builder<>;

/// The builder, with the user's state as a type, for the functions that need it.
template <class State>
struct lowering {
  builder* target;

  constexpr builder* operator->() const { return target; }
  constexpr builder& operator*() const { return *target; }
};

/// Stands for no state where none of the expression's code will be run through the tree, so none is compiled.
struct without_code {};

template <class State>
inline constexpr bool is_state = !std::is_void_v<State> && !std::is_same_v<State, without_code>;

/// Only a grammar with a state shares beginnings, and so must compare expressions.
template <class State, class V>
constexpr void note_value([[maybe_unused]] lowering<State> b, [[maybe_unused]] const V& value) {
  if constexpr (is_state<State> && !std::is_empty_v<V>) {
    if (!std::is_constant_evaluated())
      b->note_bytes(static_cast<const void*>(std::addressof(value)), compared_bytes_of<V>);
  }
}

}  // namespace augur::detail
