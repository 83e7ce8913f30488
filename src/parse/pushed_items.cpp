// A stream whose bytes are pushed. Its reader runs in a coroutine, which is suspended wherever a stream would
// wait.

#include "diagnose/reporter.hpp"
#include "parse/engine.hpp"
#include "support/coroutine.hpp"

#include <augur/detail/item_reader.hpp>

namespace augur::detail {

class pushed_items {
 public:
  pushed_items(const std::shared_ptr<engine>& assembled, void* state, stream_options how, void* out)
      : body_(coroutine::make(stack_bytes_for(assembled->grammar.limits), [this, out] { read_items(out); })) {
    if (body_ == nullptr) {
      item_ = outcome{0,
                      {reporter::placeless(error_kind::limit, how.name,
                                           "an item_feed needs a stack of its own: the system gives no more, "
                                           "or Augur was built without deep_stacks")}};
    }
    reader_ = make_item_reader(assembled, std::make_unique<source>(*this), state, std::move(how));
  }
  pushed_items(const pushed_items&) = delete;
  pushed_items& operator=(const pushed_items&) = delete;

  ~pushed_items() {
    if (is_over()) return;
    is_abandoned_ = true;
    abandon_item(*reader_);
    body_->resume();
    AUGUR_ASSERT(body_->has_ended());
  }

  bool push(std::string_view bytes) {
    if (is_closed_ || is_over()) return false;
    if (taken_ > queued_.size() / 2) queued_.erase(0, std::exchange(taken_, 0));
    queued_.append(bytes);
    return true;
  }

  void close() { is_closed_ = true; }

  std::optional<outcome> next() {
    if (!is_over()) body_->resume();
    return std::exchange(item_, std::nullopt);
  }

 private:
  class source final : public byte_source {
   public:
    explicit source(pushed_items& owner) : owner_(owner) {}
    std::optional<std::size_t> read(char* into, std::size_t most) override { return owner_.take(into, most); }
    [[nodiscard]] bool may_read_ahead() const override { return false; }

   private:
    pushed_items& owner_;
  };

  /// What a parse may assume of a stack that it does not know. Only the pages in use take memory.
  static std::size_t stack_bytes_for(const options& limits) {
    constexpr std::size_t least = std::size_t{256} << 10U;
    constexpr std::size_t most = std::size_t{1} << 30U;
    return least + std::min(std::max(limits.stack_bytes, limits.stack_margin), most) / 4096 * 4096;
  }

  [[nodiscard]] bool is_over() const { return body_ == nullptr || body_->has_ended(); }

  void read_items(void* out) {
    while (!is_abandoned_ && has_item(*reader_) && !is_abandoned_) {
      item_ = read_item(*reader_, out);
      if (!is_abandoned_) body_->suspend();
    }
  }

  std::optional<std::size_t> take(char* into, std::size_t most) {
    while (taken_ == queued_.size() && !is_closed_ && !is_abandoned_) body_->suspend();
    if (is_abandoned_) return std::nullopt;
    const std::size_t count = queued_.copy(into, most, taken_);
    taken_ += count;
    return count;
  }

  std::unique_ptr<coroutine> body_;
  std::shared_ptr<item_reader> reader_;
  std::optional<outcome> item_;
  std::string queued_;
  std::size_t taken_ = 0;
  bool is_closed_ = false;
  bool is_abandoned_ = false;
};

std::shared_ptr<pushed_items> make_pushed_items(const std::shared_ptr<engine>& assembled, void* state,
                                                stream_options how, void* out) {
  return std::make_shared<pushed_items>(assembled, state, std::move(how), out);
}

bool push_bytes(pushed_items& items, std::string_view bytes) { return items.push(bytes); }

void close_items(pushed_items& items) { items.close(); }

std::optional<outcome> next_item(pushed_items& items) { return items.next(); }

}  // namespace augur::detail
