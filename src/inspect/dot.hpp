#pragma once

#include "diagnose/quoting.hpp"

#include <string>
#include <string_view>

namespace augur::detail {

/// Writes a Graphviz graph. Labels are made printable and escaped here.
class dot_graph {
 public:
  explicit dot_graph(std::string_view settings) : text_("digraph {\n  ") {
    text_.append(settings).append("\n");
  }

  /// Returns the node's number.
  std::size_t node(std::string_view label, std::string_view shape) { return node_of_lines({label}, shape); }

  std::size_t node_of_lines(std::initializer_list<std::string_view> lines, std::string_view shape) {
    text_.append("  n").append(std::to_string(nodes_)).append(" [shape=").append(shape);
    end_with(", ", lines);
    return nodes_++;
  }

  void arrow(std::size_t from, std::size_t to, std::string_view label = {}) {
    text_.append("  n").append(std::to_string(from)).append(" -> n").append(std::to_string(to));
    end_with(" [", {label});
  }

  std::string finish() && { return std::move(text_) + "}\n"; }

 private:
  // Graphviz reads backslash sequences and HTML entities in a label.
  void end_with(std::string_view separator, std::initializer_list<std::string_view> lines) {
    text_.append(separator).append("label=\"");
    for (const std::string_view& line : lines) {
      if (&line != lines.begin()) text_ += "\\n";
      for (const char each : printable(line)) {
        if (each == '"' || each == '\\') text_ += '\\';
        text_ += each;
        if (each == '&') text_ += "amp;";
      }
    }
    text_ += "\"];\n";
  }

  std::string text_;
  std::size_t nodes_ = 0;
};

}  // namespace augur::detail
