#include "diagnose/excerpt.hpp"
#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "input/line_index.hpp"
#include "input/reading.hpp"
#include "input/wide_text.hpp"

#include <augur/detail/make_byte_run.hpp>
#include <augur/source.hpp>

#include <mutex>

namespace augur {
namespace detail {
namespace {

/// The text so far, and what stopped the conversion there, if anything did.
struct conversion {
  std::string text;
  std::string fault{};
};

conversion from_code_page(std::string_view bytes, bool is_windows) {
  // Bytes 0x80 to 0x9F. The five that the code page leaves out stay control characters, as in browsers.
  constexpr std::u32string_view windows = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(windows.size() == 32);
  conversion made;
  for (const char& each : bytes) {
    const std::uint8_t byte = byte_at(&each);
    append_utf8(made.text,
                is_windows && byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80U] : char32_t{byte});
  }
  return made;
}

/// Text in a Western script has a zero in every other byte.
bool looks_like_utf16(std::string_view bytes) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 64);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == 0 ? 1U : 0U;
  return bytes.size() % 2 == 0 && 2 * std::max(zeros[0], zeros[1]) > units
         && 4 * std::min(zeros[0], zeros[1]) < units;
}

conversion from_utf8(std::string bytes) {
  if (looks_like_utf16(bytes))
    return {{}, "the text looks like UTF-16 with no byte-order mark; save it with one, or as UTF-8"};
  static const byte_run well_formed = make_byte_run(single_bytes({0, last_ascii}, last_ascii), true, true);
  const char* const end = bytes.data() + bytes.size();
  const char* const stop = well_formed.skip(well_formed, bytes.data(), end);
  if (stop == end) return {std::move(bytes)};
  return {bytes.substr(0, static_cast<std::size_t>(stop - bytes.data())),
          "the text is not UTF-8: found the byte " + printable({stop, 1}) + "; save it as UTF-8"};
}

conversion convert(std::string bytes, encoding stored) {
  if (stored == encoding::bytes) return {std::move(bytes)};
  // A byte-order mark says more than the caller's guess at a code page.
  const byte_order_mark mark = mark_of(bytes);
  if (mark.width > 1) {
    conversion made;
    made.fault = convert_wide(std::string_view{bytes}.substr(mark.size), mark, true, made.text).fault;
    return made;
  }
  if (mark.size != 0) return from_utf8(std::move(bytes.erase(0, mark.size)));
  return stored == encoding::unicode ? from_utf8(std::move(bytes))
                                     : from_code_page(bytes, stored == encoding::windows_1252);
}

result<source> failed_source(diagnostic error) {
  return result_access::make<source>([&](void* /*out*/) { return outcome{0, {std::move(error)}}; });
}

result<source> source_of(contents read, std::string name, encoding stored) {
  if (!read.fault.empty())
    return failed_source(reporter::placeless(error_kind::unreadable, name, "cannot read it: " + read.fault));
  read.bytes.shrink_to_fit();
  return source::from_string(std::move(read.bytes), std::move(name), stored);
}

}  // namespace
}  // namespace detail

struct source::indexed_content : content {
  explicit indexed_content(content given) : content(std::move(given)) {}

  static const detail::line_index& lines_of(const content& base) {
    const auto& self = static_cast<const indexed_content&>(base);
    std::call_once(self.once, [&] { self.lines = std::make_unique<detail::line_index>(self.text); });
    return *self.lines;
  }

  mutable std::once_flag once;
  mutable std::unique_ptr<detail::line_index> lines;
};

source_position source::position(std::size_t offset) const {
  return indexed_content::lines_of(*content_).position(std::min(offset, text().size()));
}

diagnostic source::error_at(std::size_t offset, std::string cause) const {
  offset = std::min(offset, text().size());
  const auto& [first, place] = indexed_content::lines_of(*content_).mark_before(
      offset - std::min(offset, detail::excerpt_bytes_before));
  const detail::text_map shown{
      .original = text().substr(first), .name = name(), .start = {first, place.line, place.column}};
  return detail::reporter::make(error_kind::rejected, shown, text().data() + offset, std::move(cause));
}

result<source> source::from_string(std::string bytes, std::string name, encoding stored) {
  detail::conversion made = detail::convert(std::move(bytes), stored);
  if (!made.fault.empty())
    return detail::failed_source(detail::reporter::make(error_kind::encoding, {made.text, name},
                                                        made.text.data() + made.text.size(), made.fault));
  return detail::result_access::make<source>([&](std::optional<source>* out) {
    out->emplace(
        source{std::make_shared<const indexed_content>(content{std::move(name), std::move(made.text)})});
    return detail::outcome{(*out)->text().size()};
  });
}

result<source> source::from_stream(std::istream& stream, std::string name, encoding stored) {
  return detail::source_of(detail::read_stream(stream), std::move(name), stored);
}

result<source> source::from_file(const std::string& path, encoding stored) {
  return detail::source_of(detail::read_file(path), path, stored);
}

}  // namespace augur
