#include "indent/operations.hpp"

#include <array>
#include <compare>
#include <limits>

namespace indent {
namespace {

using augur::source_span;
using enum binary_operator;

/// Without a limit, a loop that doubles a string would soon take all memory.
constexpr std::size_t max_string_bytes = std::size_t{1} << 20U;

std::string type_of(const value& described) {
  constexpr std::array names{"none", "a boolean", "an integer", "a string"};
  static_assert(names.size() == std::variant_size_v<value>);
  return names.at(described.index());
}

constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();

bool product_fits(std::int64_t left, std::int64_t right) {
  if (left == 0 || right == 0) return true;
  if (left > 0) return right > 0 ? left <= most / right : right >= least / left;
  return right > 0 ? left >= least / right : left >= most / right;
}

bool result_fits(binary_operator op, std::int64_t left, std::int64_t right) {
  if (op == add) return right > 0 ? left <= most - right : left >= least - right;
  if (op == subtract) return right > 0 ? left >= least + right : left <= most + right;
  if (op == multiply) return product_fits(left, right);
  return op != divide || left != least || right != -1;
}

std::int64_t calculate(binary_operator op, std::int64_t left, std::int64_t right, source_span where) {
  if (!result_fits(op, left, right)) throw run_error{where, "the result does not fit 64 bits"};
  if (op == add) return left + right;
  if (op == subtract) return left - right;
  if (op == multiply) return left * right;
  if (right == 0) throw run_error{where, "division by zero"};
  if (op == divide) return left / right;
  return right == -1 ? 0 : left % right;  // the processor traps on dividing the least integer by -1
}

std::string concatenate(std::string left, const std::string& right, source_span where) {
  if (left.size() + right.size() > max_string_bytes)
    throw run_error{where, "the string would be longer than " + std::to_string(max_string_bytes) + " bytes"};
  return std::move(left) + right;
}

}  // namespace

std::string to_text(const value& shown) {
  if (const auto* truth = std::get_if<bool>(&shown)) return *truth ? "true" : "false";
  if (const auto* number = std::get_if<std::int64_t>(&shown)) return std::to_string(*number);
  if (const auto* text = std::get_if<std::string>(&shown)) return *text;
  return "none";
}

bool to_truth(const value& condition, source_span where) {
  if (const auto* truth = std::get_if<bool>(&condition)) return *truth;
  throw run_error{where, "expected true or false, found " + type_of(condition)};
}

value operate(unary_operator op, const value& operand, source_span where) {
  if (op == unary_operator::logical_not) return !to_truth(operand, where);
  if (const auto* number = std::get_if<std::int64_t>(&operand)) return calculate(subtract, 0, *number, where);
  throw run_error{where, "cannot negate " + type_of(operand)};
}

value operate(binary_operator op, value left, const value& right, source_span where) {
  const bool are_integers = holds_alternative<std::int64_t>(left) && holds_alternative<std::int64_t>(right);
  const bool are_strings = holds_alternative<std::string>(left) && holds_alternative<std::string>(right);
  const auto mismatch = [&] {
    return run_error{where, "this operator does not apply to " + type_of(left) + " and " + type_of(right)};
  };
  const auto order = [&] {
    if (!are_integers && !are_strings) throw mismatch();
    return left <=> right;
  };
  switch (op) {
    case logical_and: return to_truth(left, where) && to_truth(right, where);
    case logical_or: return to_truth(left, where) || to_truth(right, where);
    case equal: return left == right;
    case not_equal: return left != right;
    case less: return std::is_lt(order());
    case less_or_equal: return std::is_lteq(order());
    case greater: return std::is_gt(order());
    case greater_or_equal: return std::is_gteq(order());
    default: break;
  }
  if (are_integers) return calculate(op, get<std::int64_t>(left), get<std::int64_t>(right), where);
  if (are_strings && op == add)
    return concatenate(get<std::string>(std::move(left)), get<std::string>(right), where);
  throw mismatch();
}

}  // namespace indent
