#include "input/reading.hpp"

#include "support/platform.hpp"

#include <augur/detail/item_reader.hpp>

#include <cerrno>
#include <iostream>
#include <system_error>

namespace augur::detail {
namespace {

/// Turns a stream's exceptions off for a while. The flags that would raise one afterwards are cleared.
class quiet_stream {
 public:
  explicit quiet_stream(std::istream& stream) : stream_(stream), mask_(stream.exceptions()) {
    if (mask_ != std::ios::goodbit) stream.exceptions(std::ios::goodbit);
  }
  quiet_stream(const quiet_stream&) = delete;
  quiet_stream& operator=(const quiet_stream&) = delete;
  ~quiet_stream() {
    if (mask_ == std::ios::goodbit || stream_.rdbuf() == nullptr) return;
    stream_.clear(stream_.rdstate() & ~mask_);
    stream_.exceptions(mask_);
  }

 private:
  std::istream& stream_;
  std::ios::iostate mask_;
};

bool is_standard_input(const std::istream& stream) {
  static const std::ios::Init streams;  // a static initialiser may come here before `std::cin` is made
  return stream.rdbuf() == std::cin.rdbuf();
}

void prepare_to_read(const std::istream& stream) {
  if (!is_standard_input(stream) || stream.eof()) return;
  make_standard_input_binary();
  if (std::ferror(stdin) != 0) std::clearerr(stdin);
}

/// Where `std::cin` reads through stdio, only `stdin` knows an error from the end.
bool has_input_error(const std::istream& stream) {
  return stream.bad() || (is_standard_input(stream) && std::ferror(stdin) != 0);
}

class stream_bytes final : public byte_source {
 public:
  explicit stream_bytes(std::istream& stream) : stream_(stream) { prepare_to_read(stream); }

  std::optional<std::size_t> read(char* into, std::size_t most) override {
    if (stream_.fail()) return std::nullopt;
    const quiet_stream quiet{stream_};
    if (stream_.eof() || stream_.peek() == std::istream::traits_type::eof())
      return has_input_error(stream_) ? std::nullopt : std::optional<std::size_t>{0};
    // A stream without a buffer has nothing ready, even after `peek`.
    if (stream_.readsome(into, static_cast<std::streamsize>(most)) == 0) stream_.get(*into);
    return stream_.fail() ? std::nullopt : std::optional{static_cast<std::size_t>(stream_.gcount())};
  }

 private:
  std::istream& stream_;
};

/// `read(into, most)` gives fewer than `most` bytes only at the end, or after an error.
template <class Read>
std::string read_all(Read read) {
  constexpr std::size_t chunk = 65536;
  std::string bytes;
  for (std::size_t size = 0; bytes.size() == size; size += chunk) {
    bytes.resize(size + chunk);
    bytes.resize(size + read(&bytes[size], chunk));
  }
  return bytes;
}

contents system_fault() {
  return {{}, errno == EISDIR ? "it is a directory" : std::generic_category().message(errno)};
}

struct file_closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

}  // namespace

// Through stdio, since not every library's `ifstream` reports an input error.
contents read_file(const std::string& path) {
  if (path.find('\0') != std::string::npos) return {{}, "its name holds a zero byte"};
  const std::unique_ptr<std::FILE, file_closer> file{open_file(path)};
  if (file == nullptr) return system_fault();
  std::string bytes = read_all([&](char* into, std::size_t most) {
    std::size_t count = std::fread(into, 1, most, file.get());
    while (count < most && std::ferror(file.get()) != 0 && errno == EINTR) {
      std::clearerr(file.get());
      count += std::fread(into + count, 1, most - count, file.get());
    }
    return count;
  });
  return std::ferror(file.get()) != 0 ? system_fault() : contents{std::move(bytes)};
}

contents read_stream(std::istream& stream) {
  if (stream.fail()) return {{}, "the stream has already failed"};
  prepare_to_read(stream);
  const quiet_stream quiet{stream};
  std::string bytes = read_all([&](char* into, std::size_t most) -> std::size_t {
    if (!stream.good()) return 0;
    return static_cast<std::size_t>(stream.read(into, static_cast<std::streamsize>(most)).gcount());
  });
  return has_input_error(stream) ? contents{{}, "an input error occurred"} : contents{std::move(bytes)};
}

std::unique_ptr<byte_source> bytes_from_stream(std::istream& stream) {
  return std::make_unique<stream_bytes>(stream);
}

}  // namespace augur::detail
