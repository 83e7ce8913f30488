#include "c/scopes.hpp"

#include "c/names.hpp"

namespace c11 {
namespace {

bool has_escape(std::string_view spelling) { return spelling.find('\\') != std::string_view::npos; }

}  // namespace

scopes::scopes() {
  for (const std::string_view built_in :
       {"__builtin_va_list", "__builtin_ms_va_list", "__builtin_sysv_va_list", "__int128_t", "__uint128_t",
        "__float80", "__float128"})
    meanings_of(built_in).push_back(true);
}

bool scopes::is_type(std::string_view spelling) const {
  const auto found = has_escape(spelling) ? meanings_.find(decoded_name(spelling)) : meanings_.find(spelling);
  return found != meanings_.end() && !found->second.empty() && found->second.back();
}

name_list scopes::close_from(std::size_t offset) {
  name_list closed;
  for (; !visible_.empty() && visible_.back().offset >= offset; visible_.pop_back()) {
    meanings_of(visible_.back().spelling).pop_back();
    closed.push_back(visible_.back());
  }
  return closed;
}

void scopes::bind(declared_name name, bool is_type) {
  visible_.push_back(name);
  meanings_of(name.spelling).push_back(is_type);
}

std::vector<bool>& scopes::meanings_of(std::string_view spelling) {
  return meanings_[has_escape(spelling) ? decoded_name(spelling) : std::string{spelling}];
}

}  // namespace c11
