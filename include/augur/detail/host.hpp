#pragma once

// The typed code that the engine calls: the user's predicates and scanners, and the shapes of tokens.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace augur::detail {

struct context;
class site;
struct value_kind;

/// One of the user's functions, with its type erased. Constant evaluation can cast from a base class, but not
/// from `void*`.
struct any_function {};

template <class F>
struct boxed : any_function {
  F function;
};

template <class F>
constexpr const F& unboxed(const any_function* erased) {
  return static_cast<const boxed<F>*>(erased)->function;
}

/// The user's function behind a predicate or scanner. Returns a length, or 1 for true; 0 is failure.
using host_function = std::size_t (*)(const any_function* function, const void* state, std::string_view text);

/// A scanner's failure that more input could change.
inline constexpr std::size_t no_length = ~std::size_t{0};

/// A token's shape as inlined code. Returns its end, or null if that takes more than one byte of lookahead.
using shape_function = const char* (*)(const void* parser, context&, const site*, const char* at);

/// A variable's value, with its type erased. Only one of the fields is in use.
struct variable_value {
  std::uint64_t number = 0;
  std::string_view text{};
};

/// Tests or changes a variable's value. `text` is that of the token, if there is one. False is failure.
using variable_function = bool (*)(const any_function* function, variable_value& value,
                                   std::string_view text);

/// `out` is null, or the `std::optional` that receives the value.
using run_function = const char* (*)(const void* parser, context&, const site*, const char* at, void* out);

inline constexpr std::size_t incomparable = ~std::size_t{0};

/// How many of its bytes say whether two objects of this type do the same.
template <class T>
inline constexpr std::size_t compared_bytes_of = std::is_empty_v<T>                            ? 0
                                                 : std::has_unique_object_representations_v<T> ? sizeof(T)
                                                                                               : incomparable;

/// The grammar tree holds only a `host_id`, so that it is free of pointers.
struct host {
  const void* object = nullptr;            // the first argument of `shape` and `run`
  const any_function* callable = nullptr;  // that of the other two
  host_function function = nullptr;
  shape_function shape = nullptr;
  variable_function on_variable = nullptr;
  run_function run = nullptr;  // of a `map` or `act`, with its operand
  const value_kind* value = nullptr;
  std::size_t compared_bytes =
      incomparable;  // of `callable`, which with the function tell it from other hosts
};

}  // namespace augur::detail
