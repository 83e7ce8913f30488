#pragma once

// Classes of bytes, and of code points beyond ASCII, that nothing in the ATN tells apart.

#include <augur/detail/atn/automaton.hpp>

#include <set>
#include <vector>

namespace augur::detail {

class byte_classes {
 public:
  struct symbol_class {
    symbol_set members;
    std::size_t example;
  };

  /// The coarsest classes of which each of the `distinctions` is a union.
  explicit byte_classes(const std::set<symbol_set>& distinctions);

  [[nodiscard]] std::uint32_t class_of(std::size_t symbol) const { return class_of_[symbol]; }
  [[nodiscard]] const symbol_class& operator[](std::size_t id) const { return classes_[id]; }
  [[nodiscard]] std::size_t size() const { return classes_.size(); }

 private:
  void split_by(const symbol_set& set);

  std::array<std::uint16_t, symbol_count> class_of_{};
  std::vector<symbol_class> classes_{{all_symbols(), 0}};
};

class word_filters;

class alphabet {
 public:
  static constexpr std::uint32_t ill_formed = 0;

  alphabet(const automaton& grammar, const word_filters& filters);

  /// The parser's decisions do not see inside tokens, so they have fewer classes, and far fewer states.
  [[nodiscard]] const byte_classes& in(scan_mode mode) const {
    return mode == scan_mode::inner ? inner_ : outer_;
  }

  [[nodiscard]] std::uint32_t wide_class_of(char32_t value) const;
  [[nodiscard]] const std::vector<char32_t>& wide_examples() const { return wide_examples_; }

 private:
  void classify_wide_characters(const network& net);

  byte_classes inner_;
  byte_classes outer_;
  std::vector<char32_t> wide_starts_;
  std::vector<std::uint32_t> wide_classes_;            // of the stretch from each start
  std::vector<char32_t> wide_examples_{~char32_t{0}};  // the first is for `ill_formed`, and in no set
};

}  // namespace augur::detail
