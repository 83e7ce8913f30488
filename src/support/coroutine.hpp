#pragma once

// Runs a function on a stack of its own, so that it can wait without holding up a thread.

#include <cstddef>
#include <functional>
#include <memory>

namespace augur::detail {

class coroutine {
 public:
  /// Null without Boost.Context, or without the memory. `body` starts at the first `resume`.
  static std::unique_ptr<coroutine> make(std::size_t stack_bytes, std::function<void()> body);

  coroutine() = default;
  coroutine(const coroutine&) = delete;
  coroutine& operator=(const coroutine&) = delete;
  /// The body must have ended.
  virtual ~coroutine() = default;

  /// Runs the body until it suspends or ends. What it throws is thrown on from here.
  virtual void resume() = 0;

  /// For the body.
  virtual void suspend() = 0;

  [[nodiscard]] virtual bool has_ended() const = 0;
};

}  // namespace augur::detail
