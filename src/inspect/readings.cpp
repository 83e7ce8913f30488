#include "inspect/readings.hpp"

#include "diagnose/quoting.hpp"

namespace augur::detail {
namespace {

constexpr std::ptrdiff_t context_bytes = 60;
constexpr std::size_t most_bytes = 4000;

class tree_printer {
 public:
  tree_printer(const notation& written, std::string_view stretch) : written_(written), stretch_(stretch) {}

  std::string run(std::span<const stored_node> nodes, const char* text) && {
    printed_ = text + nodes.front().begin;
    std::vector<std::size_t> open;
    for (std::size_t index = 0; index < nodes.size();) {
      const stored_node& each = nodes[index];
      text_until(text + each.begin);
      if (is_near(text + each.begin, text + each.end)) {
        out_.append(out_.empty() ? "(" : " (").append(written_[each.rule].symbol);
        open.push_back(index++);
      } else {
        text_until(text + each.end);
        index += each.size;
      }
      for (; !open.empty() && open.back() + nodes[open.back()].size == index; open.pop_back()) {
        text_until(text + nodes[open.back()].end);
        out_ += ')';
      }
    }
    return shortened(out_, most_bytes);
  }

 private:
  [[nodiscard]] bool is_near(const char* begin, const char* end) const {
    return stretch_.data() - end < context_bytes
           && begin - (stretch_.data() + stretch_.size()) < context_bytes;
  }

  void text_until(const char* end) {
    if (end <= printed_) return;
    std::string_view text{std::exchange(printed_, end), end};
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
    if (text.empty()) return;
    if (is_near(text.data(), end)) {
      out_.append(" ").append(in_quotes(shortened(text, context_bytes)));
    } else if (!out_.ends_with(" ...")) {
      out_ += " ...";
    }
  }

  const notation& written_;
  std::string_view stretch_;
  std::string out_;
  const char* printed_ = nullptr;
};

}  // namespace

std::string tree_around(const notation& written, std::span<const stored_node> nodes, std::string_view text,
                        std::string_view stretch) {
  return tree_printer{written, stretch}.run(nodes, text.data());
}

}  // namespace augur::detail
