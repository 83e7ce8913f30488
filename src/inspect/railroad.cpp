// A figure is drawn with its entry at the origin. It reaches `up` above that and `down` below, and its exit
// is on its right edge, `drop` below the entry; that is not 0 once a long sequence has been wrapped.

#include "inspect/railroad.hpp"

#include "diagnose/quoting.hpp"
#include "unicode/unicode.hpp"

#include <range/v3/algorithm/max.hpp>

#include <algorithm>
#include <span>

namespace augur::detail {
namespace {

constexpr int cell = 8;  // the width of a character
constexpr int bend = 10;
constexpr int gap = 8;
constexpr int half_box = 12;
constexpr int page_width = 860;

struct figure {
  int width = 0;
  int up = 0;
  int down = 0;
  int drop = 0;
  std::string svg{};

  void place(const figure& part, int x, int y) {
    svg += "<g transform=\"translate(" + std::to_string(x) + ' ' + std::to_string(y) + ")\">" + part.svg
           + "</g>";
    up = std::max(up, part.up - y);
    down = std::max(down, part.down + y);
  }

  /// A track through the points, with its corners rounded.
  void track(std::initializer_list<std::pair<int, int>> points) {
    const auto towards = [](std::pair<int, int> from, std::pair<int, int> to) {
      return std::to_string(from.first + std::clamp(to.first - from.first, -bend, bend)) + ' '
             + std::to_string(from.second + std::clamp((to.second - from.second) / 2, -bend, bend));
    };
    const auto* const first = points.begin();
    const auto* const last = points.end() - 1;
    svg += "<path d=\"M" + towards(*first, *first);
    for (const auto* corner = first + 1; corner < last; ++corner) {
      svg.append("L")
          .append(towards(*corner, corner[-1]))
          .append("Q")
          .append(towards(*corner, *corner))
          .append(" ")
          .append(towards(*corner, corner[1]));
      up = std::max(up, -corner->second);
      down = std::max(down, corner->second);
    }
    svg.append("L").append(towards(*last, *last)).append("\"/>");
  }

  void rectangle(int top, int height, int radius, std::string_view style) {
    svg += "<rect class=\"" + std::string{style} + "\" y=\"" + std::to_string(top) + "\" width=\""
           + std::to_string(width) + "\" height=\"" + std::to_string(height) + "\" rx=\""
           + std::to_string(radius) + "\"/>";
  }

  /// The text is fitted to its cells, so it stays in its box whatever the font.
  void write(std::string_view text, int x, int y, int cells, std::string_view style) {
    svg += "<text class=\"" + std::string{style} + "\" x=\"" + std::to_string(x) + "\" y=\""
           + std::to_string(y) + "\" textLength=\"" + std::to_string(cells * cell)
           + "\" lengthAdjust=\"spacingAndGlyphs\">" + as_markup(text) + "</text>";
  }
};

int cells_of(std::string_view text) {
  unsigned cells = 0;
  while (!text.empty()) {
    const decoded next = decode(text.data(), text.data() + text.size());
    cells += display_width(next.value);
    text.remove_prefix(std::max(1U, next.length));
  }
  return static_cast<int>(cells);
}

figure draw(const piece& each, int room);

figure box(const piece& each) {
  const std::string text = shortened(each.text, 70);
  figure made{cells_of(text) * cell + 2 * bend, half_box, half_box};
  const bool is_link = each.what == piece::form::reference;
  if (is_link) made.svg = "<a href=\"#r" + std::to_string(index_of(each.target)) + "\">";
  made.rectangle(
      -half_box, 2 * half_box, is_link ? 2 : half_box,
      is_link ? "rule" : std::array{"set", "literal"}.at(each.what == piece::form::literal ? 1 : 0));
  made.write(text, bend, 4, cells_of(text), "name");
  if (is_link) made.svg += "</a>";
  return made;
}

figure row_of(std::span<const figure> parts) {
  figure made;
  for (const figure& part : parts) {
    if (&part != &parts.front()) {
      made.track({{made.width, made.drop}, {made.width + bend, made.drop}});
      made.width += bend;
    }
    made.place(part, made.width, made.drop);
    made.width += part.width;
    made.drop += part.drop;
  }
  return made;
}

figure row_of(const std::vector<figure>& parts, int room) {
  if (figure whole = row_of(parts); whole.width <= room || parts.size() < 2) return whole;
  std::vector<figure> rows;
  for (std::size_t first = 0, last = 0; first < parts.size(); first = last) {
    for (int width = parts[last++].width;
         last < parts.size() && (width += bend + parts[last].width) <= room - 4 * bend;)
      ++last;
    rows.push_back(row_of(std::span{parts}.subspan(first, last - first)));
  }
  figure made{ranges::max(rows, {}, &figure::width).width + 4 * bend};
  made.track({{0, 0}, {2 * bend, 0}});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    made.place(rows[i], 2 * bend, made.drop);
    const int right = 2 * bend + rows[i].width;
    const int exit = made.drop += rows[i].drop;
    if (i + 1 == rows.size()) {
      made.track({{right, exit}, {made.width, exit}});
    } else {
      const int back = made.down + gap;
      made.drop = back + gap + std::max(rows[i + 1].up, half_box);
      made.track({{right, exit},
                  {right + bend, exit},
                  {right + bend, back},
                  {bend, back},
                  {bend, made.drop},
                  {2 * bend, made.drop}});
    }
  }
  return made;
}

figure choice_of_figures(const std::vector<figure>& parts) {
  if (parts.size() < 2) return parts.empty() ? box({piece::form::special, "[]"}) : parts.front();
  figure made{ranges::max(parts, {}, &figure::width).width + 4 * bend, 0, 0, parts.front().drop};
  const int right = made.width - bend;
  for (const figure& part : parts) {
    const int y = &part == &parts.front() ? 0 : made.down + gap + std::max(part.up, gap);
    made.track({{0, 0}, {bend, 0}, {bend, y}, {2 * bend, y}});
    made.place(part, 2 * bend, y);
    made.track({{2 * bend + part.width, y + part.drop},
                {right, y + part.drop},
                {right, made.drop},
                {made.width, made.drop}});
  }
  return made;
}

figure loop_of(const figure& round) {
  figure made{round.width + 4 * bend, 0, 0, round.drop};
  const int back = std::max(round.down, half_box) + gap;
  made.track({{0, 0}, {2 * bend, 0}});
  made.place(round, 2 * bend, 0);
  made.track({{made.width - 2 * bend, made.drop}, {made.width, made.drop}});
  made.track({{made.width - 2 * bend, made.drop},
              {made.width - bend, made.drop},
              {made.width - bend, back},
              {bend, back},
              {bend, 0},
              {2 * bend, 0}});
  return made;
}

figure captioned(const figure& inner, std::string_view caption) {
  constexpr int caption_height = 16;
  figure made{std::max(inner.width, cells_of(caption) * cell) + 2 * bend, inner.up + gap + caption_height,
              inner.down + gap, inner.drop};
  made.rectangle(-made.up, made.up + made.down, 4, "group");
  made.write(caption, bend, caption_height - 3 - made.up, cells_of(caption), "caption");
  made.track({{0, 0}, {bend, 0}});
  made.place(inner, bend, 0);
  made.track({{bend + inner.width, made.drop}, {made.width, made.drop}});
  return made;
}

std::vector<figure> draw_parts(const piece& whole, int room) {
  std::vector<figure> parts;
  parts.reserve(whole.parts.size());
  for (const piece& part : whole.parts) parts.push_back(draw(part, room));
  return parts;
}

figure draw_repeat(const piece& each, int room) {
  figure made = draw(each.parts.front(), room - (each.most == 1 ? 4 : 8) * bend);
  if (each.most != 1) made = loop_of(made);
  if (each.is_counted()) return captioned(made, each.text);
  return each.least == 0 ? choice_of_figures({figure{}, made}) : made;
}

figure draw(const piece& each, int room) {
  switch (each.what) {
    case piece::form::sequence: return row_of(draw_parts(each, room - 4 * bend), room);
    case piece::form::choice: return choice_of_figures(draw_parts(each, room - 4 * bend));
    case piece::form::repeat: return draw_repeat(each, room);
    case piece::form::group:
      return captioned(choice_of_figures(draw_parts(each, room - 2 * bend)), each.text);
    case piece::form::table: return captioned(draw(each.parts.front(), room - 2 * bend), "operators");
    default: return box(each);
  }
}

}  // namespace

std::string as_markup(std::string_view text) {
  std::string out;
  for (const char each : text) {
    const bool is_special = std::string_view{"<>&\"'"}.find(each) != std::string_view::npos;
    out += is_special ? "&#" + std::to_string(int{each}) + ';' : std::string(1, each);
  }
  return out;
}

std::string draw_railroad(const production& rule) {
  std::vector<figure> alternatives;
  for (const production::alternative& each : rule.alternatives) {
    const figure body = draw(each.body, page_width - 10 * bend);
    alternatives.push_back(each.rank.empty() ? body : captioned(body, each.rank));
  }
  const figure inner = choice_of_figures(alternatives);
  figure whole{inner.width + 4 * bend, gap, gap + inner.drop};
  whole.track({{1, -gap}, {1, gap}});
  whole.track({{1, 0}, {2 * bend, 0}});
  whole.place(inner, 2 * bend, 0);
  whole.track({{whole.width - 2 * bend, inner.drop}, {whole.width - 1, inner.drop}});
  whole.track({{whole.width - 1, inner.drop - gap}, {whole.width - 1, inner.drop + gap}});
  const std::string width = std::to_string(whole.width);
  const std::string height = std::to_string(whole.up + whole.down + 4);
  return "<svg class=\"railroad\" role=\"img\" width=\"" + width + "\" height=\"" + height + "\" viewBox=\"0 "
         + std::to_string(-whole.up - 2) + ' ' + width + ' ' + height + "\">" + whole.svg + "</svg>";
}

std::string_view railroad_styles() {
  return ".railroad path{fill:none;stroke:#444;stroke-width:1.5}"
         ".railroad rect{stroke:#444;stroke-width:1.2}"
         ".railroad .rule{fill:#dcebff}.railroad a:hover .rule{fill:#b3d3ff}"
         ".railroad .literal{fill:#e2f5d9}.railroad .set{fill:#fff3d1}"
         ".railroad .group{fill:none;stroke:#999;stroke-dasharray:4 3}"
         ".railroad text{font:13px monospace;white-space:pre}.railroad .caption{fill:#666}";
}

}  // namespace augur::detail
