#pragma once

// Each says whether `text` is JSON. A peer is defined only if its library was found.

#include <string>

namespace benchmarks {

bool augur_validates(const std::string& text);
bool static_augur_validates(const std::string& text);
bool pegtl_validates(const std::string& text);
bool x3_validates(const std::string& text);
bool rapidjson_validates(const std::string& text);

bool nlohmann_builds(const std::string& text);
bool rapidjson_builds(const std::string& text);
bool simdjson_builds(const std::string& text);
bool antlr_builds(const std::string& text);

}  // namespace benchmarks
