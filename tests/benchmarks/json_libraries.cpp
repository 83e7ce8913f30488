#include "benchmarks/json_contestants.hpp"

#ifdef HAS_NLOHMANN
#include <nlohmann/json.hpp>

bool benchmarks::nlohmann_builds(const std::string& text) {
  return !nlohmann::json::parse(text).is_discarded();
}
#endif

#ifdef HAS_RAPIDJSON
#include <rapidjson/document.h>

namespace {
constexpr unsigned strict = rapidjson::kParseValidateEncodingFlag | rapidjson::kParseFullPrecisionFlag;
}

bool benchmarks::rapidjson_validates(const std::string& text) {
  rapidjson::BaseReaderHandler<> ignore;
  rapidjson::StringStream input{text.c_str()};
  return !rapidjson::Reader{}.Parse<rapidjson::kParseValidateEncodingFlag>(input, ignore).IsError();
}

bool benchmarks::rapidjson_builds(const std::string& text) {
  return !rapidjson::Document{}.Parse<strict>(text.c_str()).HasParseError();
}
#endif

#ifdef HAS_SIMDJSON
#include <simdjson.h>

bool benchmarks::simdjson_builds(const std::string& text) {
  static simdjson::dom::parser parser;
  return parser.parse(text).error() == simdjson::SUCCESS;
}
#endif
