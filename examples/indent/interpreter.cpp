#include "indent/interpreter.hpp"

#include "common/platform.hpp"

#include <ostream>
#include <unordered_map>

namespace indent {
namespace {

/// How much of the machine's stack may be in use when a function is called. Frames differ from build to
/// build, so they are measured and not counted. With the parser's limit on nesting, this fits a main thread's
/// stack.
constexpr std::uintptr_t max_stack_bytes = std::uintptr_t{3} << 20U;

using examples::stack_position;

using scope = std::unordered_map<std::string, value>;

/// Holds a value once a `return` has run.
using outcome = std::optional<value>;

class interpreter {
 public:
  explicit interpreter(std::ostream& out) : out_(out) {}

  outcome execute(const block& body, scope& locals) {
    outcome returned;
    for (auto next = body.begin(); next != body.end() && !returned; ++next)
      returned = std::visit([&](const auto& form) { return execute(form, locals); }, next->form);
    return returned;
  }

  scope globals;

 private:
  outcome execute(const expression& unused, scope& locals) {
    evaluate(unused, locals);
    return std::nullopt;
  }

  outcome execute(const assignment& assigned, scope& locals) {
    locals.insert_or_assign(assigned.name, evaluate(assigned.source, locals));
    return std::nullopt;
  }

  outcome execute(const conditional& choice, scope& locals) {
    for (const branch& each : choice.branches) {
      if (is_taken(each, locals)) return execute(each.body, locals);
    }
    return execute(choice.otherwise, locals);
  }

  outcome execute(const loop& repeated, scope& locals) {
    outcome returned;
    while (!returned && is_taken(repeated.round, locals)) returned = execute(repeated.round.body, locals);
    return returned;
  }

  outcome execute(const return_statement& leaving, scope& locals) {
    return leaving.result ? evaluate(*leaving.result, locals) : value{};
  }

  outcome execute(const function& defined, scope& /*locals*/) {
    if (defined.name == "print" || !functions_.emplace(defined.name, &defined).second)
      throw run_error{defined.where, "the function '" + defined.name + "' is already defined"};
    return std::nullopt;
  }

  bool is_taken(const branch& guarded, scope& locals) {
    return to_truth(evaluate(guarded.condition, locals), guarded.where);
  }

  value evaluate(const expression& whole, scope& locals) {
    return std::visit([&](const auto& form) { return evaluate(form, locals); }, whole.form);
  }

  static value evaluate(const literal& written, scope& /*locals*/) { return written.content; }

  value evaluate(const variable& used, scope& locals) {
    for (const scope* searched : {&locals, &globals}) {
      if (const auto found = searched->find(used.name); found != searched->end()) return found->second;
    }
    throw run_error{used.where, "the variable '" + used.name + "' has no value"};
  }

  value evaluate(const unary& applied, scope& locals) {
    return operate(applied.op, evaluate(*applied.operand, locals), applied.where);
  }

  value evaluate(const chain& applied, scope& locals) {
    value result = evaluate(*applied.first, locals);
    for (const auto& [where, op, operand] : applied.steps) {
      const bool is_settled = (op == binary_operator::logical_and && !to_truth(result, where))
                              || (op == binary_operator::logical_or && to_truth(result, where));
      if (!is_settled) result = operate(op, std::move(result), evaluate(operand, locals), where);
    }
    return result;
  }

  value evaluate(const call& made, scope& locals) {
    if (made.name == "print") return print(made, locals);
    const function& called = callee_of(made);
    scope arguments;
    for (std::size_t i = 0; i < made.arguments.size(); ++i)
      arguments.emplace(called.parameters[i], evaluate(made.arguments[i], locals));
    return execute(called.body, arguments).value_or(none{});
  }

  [[nodiscard]] const function& callee_of(const call& made) const {
    const auto found = functions_.find(made.name);
    if (found == functions_.end())
      throw run_error{made.where, "the function '" + made.name + "' is not defined"};
    if (const std::size_t wanted = found->second->parameters.size(); made.arguments.size() != wanted) {
      throw run_error{made.where, "'" + made.name + "' takes " + std::to_string(wanted)
                                      + (wanted == 1 ? " argument, not " : " arguments, not ")
                                      + std::to_string(made.arguments.size())};
    }
    if (stack_start_ - stack_position() > max_stack_bytes)
      throw run_error{made.where,
                      "calls are nested too deeply; does '" + made.name + "' recurse without end?"};
    return *found->second;
  }

  value print(const call& made, scope& locals) {
    std::string line;
    for (const expression& each : made.arguments) {
      if (&each != made.arguments.data()) line += ' ';
      line += to_text(evaluate(each, locals));
    }
    if (!(out_ << line << '\n')) throw run_error{made.where, "cannot write the output"};
    return none{};
  }

  std::ostream& out_;
  std::unordered_map<std::string, const function*> functions_;
  std::uintptr_t stack_start_ = stack_position();
};

}  // namespace

void run(const block& program, std::ostream& out) {
  interpreter running{out};
  running.execute(program, running.globals);
}

}  // namespace indent
