#include "input/text_bytes.hpp"

namespace augur::detail {

std::optional<std::size_t> text_bytes::read(char* into, std::size_t most) {
  while (given_ == converted_.size()) {
    if (!last_step_.fault.empty()) fault_ = last_step_.fault;
    if (has_failed_ || !fault_.empty()) return std::nullopt;
    if (has_ended_) return 0;
    if (form_ && form_->width == 1) return stored_->read(into, most);
    fetch(into, most);
    convert();
  }
  const std::size_t count = converted_.copy(into, most, given_);
  given_ += count;
  return count;
}

void text_bytes::fetch(char* scratch, std::size_t most) {
  const std::optional<std::size_t> count = stored_->read(scratch, most);
  has_failed_ = !count;
  has_ended_ = count == std::size_t{0};
  raw_.append(scratch, count.value_or(0));
}

void text_bytes::convert() {
  if (!form_) {
    if (is_part_of_mark(raw_) && !has_ended_ && !has_failed_) return;
    form_ = mark_of(raw_);
    raw_.erase(0, form_->size);
  }
  converted_.clear();
  given_ = 0;
  if (form_->width == 1) {
    converted_.swap(raw_);
  } else {
    last_step_ = convert_wide(raw_, *form_, has_ended_, converted_);
    raw_.erase(0, last_step_.used);
  }
}

}  // namespace augur::detail
