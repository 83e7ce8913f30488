#include "support/coroutine.hpp"

#include "support/platform.hpp"

#ifdef AUGUR_HAS_BOOST_CONTEXT
#include "support/guarded_stack.hpp"

#include <boost/context/fiber.hpp>

#include <exception>
#include <utility>
#endif

namespace augur::detail {

#ifdef AUGUR_HAS_BOOST_CONTEXT

namespace {

using boost::context::fiber;

class fiber_coroutine final : public coroutine {
 public:
  fiber_coroutine(std::size_t stack_bytes, std::function<void()> body)
      : body_(std::move(body)),
        memory_(allocate_guarded_stack(stack_bytes)),
        inner_{static_cast<char*>(memory_.sp) - stack_bytes, stack_bytes} {}
  ~fiber_coroutine() override { free_guarded_stack(memory_); }

  void resume() override {
    if (!other_)
      other_ =
          fiber{std::allocator_arg, lender{memory_}, [this](fiber&& back) { return run(std::move(back)); }};
    switch_to(inner_);
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  }

  void suspend() override { switch_to(outer_); }

  [[nodiscard]] bool has_ended() const override { return has_ended_; }

 private:
  struct lender {
    boost::context::stack_context memory;
    [[nodiscard]] boost::context::stack_context allocate() const { return memory; }
    void deallocate(boost::context::stack_context& /*kept*/) const {}
  };

  void switch_to(stack_extent& target) {
    void* const own = leave_stack(target);
    other_ = std::move(other_).resume();
    arrive_on_stack(own, target);
  }

  fiber run(fiber&& back) {
    other_ = std::move(back);
    arrive_on_stack(nullptr, outer_);
    try {
      body_();
    } catch (...) {
      thrown_ = std::current_exception();
    }
    has_ended_ = true;
    leave_stack(outer_);
    return std::move(other_);
  }

  std::function<void()> body_;
  boost::context::stack_context memory_;
  stack_extent inner_;
  stack_extent outer_;
  fiber other_;  // whichever side is not running
  std::exception_ptr thrown_;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<coroutine> coroutine::make(std::size_t stack_bytes, std::function<void()> body) {
  try {
    return std::make_unique<fiber_coroutine>(stack_bytes, std::move(body));
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

#else

// NOLINTNEXTLINE(performance-unnecessary-value-param): the other form keeps it
std::unique_ptr<coroutine> coroutine::make(std::size_t /*stack_bytes*/, std::function<void()> /*body*/) {
  return nullptr;
}

#endif

}  // namespace augur::detail
