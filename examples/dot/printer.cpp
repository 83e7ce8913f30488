#include "dot/printer.hpp"

#include "dot/words.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace dot {
namespace {

// Without a bound, the output would grow with the square of the depth.
constexpr std::size_t deepest_indent = 32;

bool needs_quotes(const std::string& text) {
  static const auto bare_id = [] {
    augur::grammar g;
    const augur::lexicon lex{g, word_options(), augur::eps};
    return augur::parser{lex.identifier() | numeral()};
  }();
  return !bare_id.parse(text);
}

std::string spelled(const id& name) {
  if (name.is_html) return '<' + name.text + '>';
  if (!needs_quotes(name.text)) return name.text;
  std::string quoted = "\"";
  for (const char each : name.text) {
    if (each == '"') quoted += '\\';
    quoted += each;
  }
  return quoted + '"';
}

std::string spelled(const attribute& setting) { return spelled(setting.name) + '=' + spelled(setting.value); }

std::string spelled(const node& place) {
  std::string text = spelled(place.name);
  if (place.port) text += ':' + spelled(*place.port);
  if (place.compass_point) text += ':' + spelled(*place.compass_point);
  return text;
}

template <class Item>
std::string comma_separated(const std::vector<Item>& items) {
  std::string text;
  for (const Item& each : items) text += (text.empty() ? "" : ", ") + spelled(each);
  return text;
}

std::string bracketed(const attribute_list& attributes) { return " [" + comma_separated(attributes) + ']'; }

std::string bracketed_if_any(const attribute_list& attributes) {
  return attributes.empty() ? "" : bracketed(attributes);
}

std::string opening(const std::string& keyword, const std::optional<id>& name) {
  return keyword + (name ? ' ' + spelled(*name) : "") + " {\n";
}

struct nested_block {
  const block* body;
  std::size_t depth;
};

using piece = std::variant<std::string, nested_block>;

/// Lays out one block, and leaves those inside it for later, so that printing needs no recursion.
class block_layout {
 public:
  block_layout(std::size_t depth, bool is_directed)
      : depth_(depth), indent_(2 * std::min(depth, deepest_indent), ' '), is_directed_(is_directed) {}

  std::vector<piece> pieces_of(const block& body) && {
    for (const statement& each : body.statements()) {
      pieces_.emplace_back(indent_);
      std::visit([this](const auto& form) { add(form); }, each.form);
      pieces_.emplace_back(";\n");
    }
    return std::move(pieces_);
  }

 private:
  void add(const attribute& setting) { pieces_.emplace_back(spelled(setting)); }

  void add(const node_list& nodes) { pieces_.emplace_back(comma_separated(nodes)); }

  void add(const attribute_statement& defaults) {
    const target kind = defaults.applies_to;
    const char* const keyword = kind == target::graph ? "graph" : kind == target::node ? "node" : "edge";
    pieces_.emplace_back(keyword + bracketed(defaults.attributes));
  }

  void add(const node_statement& declared) {
    add(declared.nodes);
    pieces_.emplace_back(bracketed_if_any(declared.attributes));
  }

  void add(const edge_statement& chain) {
    for (const endpoint& each : chain.endpoints) {
      if (&each != &chain.endpoints.front()) pieces_.emplace_back(is_directed_ ? " -> " : " -- ");
      std::visit([this](const auto& form) { add(form); }, each);
    }
    pieces_.emplace_back(bracketed_if_any(chain.attributes));
  }

  void add(const subgraph& inner) {
    pieces_.emplace_back(opening("subgraph", inner.name));
    pieces_.emplace_back(nested_block{&inner.body, depth_ + 1});
    pieces_.emplace_back(indent_ + '}');
  }

  std::size_t depth_;
  std::string indent_;
  bool is_directed_;
  std::vector<piece> pieces_;
};

}  // namespace

std::string normal_form(const graph& whole) {
  std::string text = whole.is_strict ? "strict " : "";
  text += opening(whole.is_directed ? "digraph" : "graph", whole.name);
  std::vector<piece> waiting{nested_block{&whole.body, 1}};
  while (!waiting.empty()) {
    const piece next = std::move(waiting.back());
    waiting.pop_back();
    if (const auto* const inner = std::get_if<nested_block>(&next)) {
      std::vector<piece> pieces = block_layout{inner->depth, whole.is_directed}.pieces_of(*inner->body);
      std::move(pieces.rbegin(), pieces.rend(), std::back_inserter(waiting));
    } else {
      text += std::get<std::string>(next);
    }
  }
  return text + "}\n";
}

}  // namespace dot
