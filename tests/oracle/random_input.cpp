#include "random_input.hpp"

#include <algorithm>
#include <utility>

#include "core.hpp"
#include "faults.hpp"
#include "terminals.hpp"
#include "utf8.hpp"

namespace oracle {
namespace {

/// Derives text at random, blind to lookaheads, predicates and longest matches.
class sampler {
 public:
  sampler(dice& random, const grammar_spec& grammar, const core_grammar& core)
      : random_{&random}, alphabet_{grammar.alphabet}, core_{&core}, heights_{heights(core)} {}

  /// `growth` is the chance of the alternative that leads deepest, until `size` is reached.
  std::string sentence(std::size_t size, std::size_t growth) {
    size_ = size;
    growth_ = growth;
    choices_left_ = 8 * size;
    std::string text;
    derive(core_->start, text);
    text.resize(std::min(text.size(), 3 * size));
    return text;
  }

  std::string noise() {
    std::string text;
    for (std::size_t left = random_->below(7); left > 0; --left) {
      text += piece();
    }
    return text;
  }

  std::string mutant(std::string text) {
    const std::size_t at = random_->below(text.size() + 1);
    switch (random_->below(5)) {
      case 0: return text.erase(at, 1);
      case 1: return text.insert(at, piece());
      case 2: return text.replace(at, 1, piece());
      case 3: return text.erase(at);
      default: return text.insert(at, text.substr(at, 2));
    }
  }

  /// Repeats one character, often enough to fill a vector register or two.
  std::string stretched(std::string text) {
    const std::size_t at = random_->below(text.size() + 1);
    const std::string repeated = encode(decode(text.substr(at)).value_or(U'a'));
    for (std::size_t left = random_->between(14, 70); left > 0; --left) {
      text.insert(at, repeated);
    }
    return text;
  }

 private:
  void derive(term_id id, std::string& text) {
    const term& t = core_->terms[id];
    if (t.kind == primitive::terminal) {
      text += spell(t.source);
    } else if (t.kind == primitive::token) {
      derive(t.parts[0], text);
    } else if (t.kind == primitive::choice) {
      derive(choose(t.parts, text.size()), text);
    } else if (t.kind == primitive::sequence) {
      for (const term_id part : t.parts) {
        derive(part, text);
      }
    }
  }

  [[nodiscard]] bool is_unchained(const term& alternative) const {
    if (alternative.parts.empty()) {
      return false;
    }
    const term& first = core_->terms[alternative.parts.front()];
    return first.kind == primitive::use_level && first.source.roles.front() == role::infix_none;
  }

  term_id choose(const std::vector<term_id>& alternatives, std::size_t written) {
    const auto height = [&](term_id id) { return heights_[id]; };
    if (written >= size_ || choices_left_ == 0) {
      return std::ranges::min(alternatives, {}, height);
    }
    --choices_left_;
    // Two operators of a level that does not chain would otherwise seldom meet.
    for (const term_id each : alternatives) {
      if (is_unchained(core_->terms[each]) && random_->percent(50)) {
        return each;
      }
    }
    return random_->percent(growth_) ? std::ranges::max(alternatives, {}, height)
                                     : random_->pick(alternatives);
  }

  std::string spell(const node& leaf) {
    switch (leaf.kind) {
      case op::lit: return leaf.text;
      case op::nocase: return any_case(leaf.text);
      case op::lex_lit: return random_->percent(20) ? any_case(leaf.text) : leaf.text;
      case op::set: return member(leaf.set);
      case op::byte_range: return {static_cast<char>(random_->pick({leaf.min, leaf.max}))};
      case op::scanner:
      case op::state_scanner: {
        const std::string first = member(leaf.set);
        return first + random_->pick({"", "", "a", "ab"});
      }
      case op::identifier: return random_->pick({"a", "b", "b", "ab", "aa", "Ab", "_1"});
      case op::layout: return layout();
      default: return "";
    }
  }

  std::string any_case(std::string text) {
    for (char& c : text) {
      if (c >= 'a' && c <= 'z' && random_->percent(50)) {
        c = static_cast<char>(c - 'a' + 'A');
      }
    }
    return text;
  }

  std::string member(const char_set& set) {
    std::u32string candidates = alphabet_ + (random_->percent(20) ? U"z\u00FF" : U"");
    std::erase_if(candidates, [&](char32_t c) { return !set.contains(c); });
    return candidates.empty() ? "z" : encode(random_->pick(candidates));
  }

  std::string layout() {
    const std::vector<comment_kind> kinds = comment_kinds(core_->lexicon);
    if (!kinds.empty() && random_->percent(30)) {
      const comment_kind kind = random_->pick(kinds);
      if (kind.close.empty()) {
        return kind.open + random_->pick({"\n", "a\r", "\xFF\n", ""});
      }
      const std::string inside = random_->percent(50) ? layout() : piece();
      return kind.open + inside + kind.close;
    }
    return random_->pick({"", "", " ", " ", "\n "});
  }

  std::string piece() {
    if (random_->percent(88)) {
      return encode(random_->pick(alphabet_));
    }
    // Punctuation of comments, and ill-formed UTF-8: cut short, stray, overlong, a surrogate.
    return random_->pick({"#", "(", ")", "\n", "\xC3", "\xA9", "\xFF", "\xC1\xA1", "\xED\xA0\x80"});
  }

  dice* random_;
  std::u32string alphabet_;
  const core_grammar* core_;
  std::vector<std::size_t> heights_;
  std::size_t size_ = 0;
  std::size_t growth_ = 0;
  std::size_t choices_left_ = 0;
};

}  // namespace

std::vector<std::string> random_inputs(dice& random, const grammar_spec& grammar) {
  const core_grammar core = reduce(grammar);
  if (find_fault(core)) {
    return {};
  }
  sampler sample{random, grammar, core};
  std::vector<std::string> inputs;
  const auto add = [&](const std::string& text) {
    if (std::ranges::find(inputs, text) == inputs.end()) {
      inputs.push_back(text);
    }
  };
  for (std::size_t size = 2; size <= 8; ++size) {
    const std::string sentence = sample.sentence(size, 25);
    add(sentence);
    add(sample.mutant(sentence));
  }
  add(sample.noise());
  add(sample.noise());
  const std::string large = random.percent(60) ? sample.sentence(24, 85) : sample.stretched(inputs.front());
  add(large);
  add(sample.mutant(large));
  return inputs;
}

}  // namespace oracle
