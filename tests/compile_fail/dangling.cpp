// Views that outlive their text. dangling.py expects a warning for each line that is marked, and no other.

#include <augur/augur.hpp>

#include <list>
#include <span>

namespace dangling {

using namespace augur;

struct entry {
  int number;
  std::string_view name;
};

using words_parser = parser<std::vector<std::string_view>>;

std::string read_text();
void use(std::string_view word);

void of_text(const words_parser& words, const parser<entry>& entries) {
  const auto kept = words.parse(read_text());  // warns: text
  use(kept->front());
  const auto prefix = words.parse_prefix(std::vector{'a'});  // warns: text
  use(prefix->front());
  const entry taken = *entries.parse(std::array{'a'});  // warns: text
  use(taken.name);
}

void of_match(const words_parser& words) {
  const auto found = words.match(read_text());  // warns: text
  if (found) use(found->front());
}

void of_source(const words_parser& words) {
  const auto taken = *words.parse(*source::from_string(read_text(), "f"));  // warns: result
  use(taken.front());
}

void of_list(const words_parser& words, const std::list<char>& list) {
  for (const std::string_view each : words.parse(list).value()) use(each);  // warns: result
}

void sound(const words_parser& words, const parser<std::string>& owned, const std::list<char>& list,
           const source& file, std::string text) {
  use((*words.parse("literal")).front());
  use((*words.parse(text)).front());
  use((*words.parse(std::string_view{text})).front());
  use((*words.parse(std::span{text})).front());
  use((*words.parse(file)).front());
  const std::string_view first = words.parse(text)->front();
  use(first);
  const auto kept = words.parse(list);
  use((*kept).front());
  use(*owned.parse(read_text()));
  use(*owned.parse(list));
}

}  // namespace dangling
