#pragma once

// Classes of bytes, and of code points beyond ASCII, that nothing in the ATN tells apart.

#include "atn/automaton.hpp"

namespace augur::detail {

class alphabet {
 public:
  struct symbol_class {
    symbol_set members;
    std::size_t example;
  };

  static constexpr std::uint32_t ill_formed = 0;

  alphabet(const automaton& grammar, const id_vector<query_id, query_id>& same_query);

  [[nodiscard]] std::uint32_t class_of(std::size_t symbol) const { return class_of_[symbol]; }
  [[nodiscard]] const std::vector<symbol_class>& classes() const { return classes_; }

  [[nodiscard]] std::uint32_t wide_class_of(char32_t value) const;
  [[nodiscard]] const std::vector<char32_t>& wide_examples() const { return wide_examples_; }

 private:
  void split_by(const symbol_set& set);
  void classify_wide_characters(const network& net);

  std::array<std::uint16_t, symbol_count> class_of_{};
  std::vector<symbol_class> classes_{{all_symbols(), 0}};
  std::vector<char32_t> wide_starts_;
  std::vector<std::uint32_t> wide_classes_;            // of the stretch from each start
  std::vector<char32_t> wide_examples_{~char32_t{0}};  // the first is for `ill_formed`, and in no set
};

}  // namespace augur::detail
