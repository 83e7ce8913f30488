#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace c11 {

/// An ordinary identifier where it is declared. Tags, members and labels have name spaces of their own.
struct declared_name {
  std::string_view spelling;
  std::size_t offset = 0;
};

using name_list = std::vector<declared_name>;

/// The parse state: which of the visible names are types. It holds views of the text being parsed.
///
/// A scope is closed, but never opened: its names are those declared since some offset. Prediction does not
/// consult a predicate that lies behind an action, so with an action at each `(` it could not tell the
/// parameter `int (x)` from `int (T)`, which is a function that takes a `T`.
class scopes {
 public:
  scopes();

  [[nodiscard]] bool is_type(std::string_view spelling) const;

  /// Declarations nest, as in `typedef int a[({ int n = 1; n; })], b;`.
  void begin_declaration(bool is_typedef) { open_declarations_.push_back(is_typedef); }
  void end_declaration() { open_declarations_.pop_back(); }

  /// Declares a name of the innermost open declaration.
  void declare(declared_name name) { bind(name, open_declarations_.back()); }
  /// Declares a function, a parameter or an enumerator.
  void declare_value(declared_name name) { bind(name, false); }

  /// Forgets the names declared at `offset` or later, and returns them.
  name_list close_from(std::size_t offset);

 private:
  struct text_hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  void bind(declared_name name, bool is_type);

  /// Whether each visible declaration of a name is a type's. The innermost is last.
  std::vector<bool>& meanings_of(std::string_view spelling);

  name_list visible_;
  std::unordered_map<std::string, std::vector<bool>, text_hash, std::equal_to<>> meanings_;
  std::vector<bool> open_declarations_;
};

}  // namespace c11
