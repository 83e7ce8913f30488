#pragma once

// Runs an example's program as a user would.

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace example_tests {

struct ending {
  int status = 0;
  std::string out{};
  std::string err{};

  friend bool operator==(const ending&, const ending&) = default;
  friend std::ostream& operator<<(std::ostream& stream, const ending& shown) {
    return stream << "status " << shown.status << "\nout: " << shown.out << "\nerr: " << shown.err;
  }
};

/// A temporary folder in which programs run.
class workplace {
 public:
  workplace() { std::filesystem::create_directory(folder_); }
  workplace(const workplace&) = delete;
  workplace& operator=(const workplace&) = delete;
  ~workplace() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  void write(const std::string& name, std::string_view bytes) const {
    std::ofstream{folder_ / name, std::ios::binary} << bytes;
  }

  [[nodiscard]] ending run(const std::string& program, const std::vector<std::string>& arguments,
                           std::string_view input = {}) const {
    write("stdin", input);
    return run_reading("stdin", program, arguments);
  }

  /// Standard input is the file `input`.
  [[nodiscard]] ending run_reading(const std::string& input, const std::string& program,
                                   const std::vector<std::string>& arguments) const {
    std::string command = "cd " + for_shell(folder_) + " && " + for_shell(PROGRAMS_FOLDER "/" + program);
    for (const std::string& each : arguments) command += ' ' + for_shell(each);
    const int status = std::system((command + " <" + for_shell(input) + " >stdout 2>stderr").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("stdout"), read("stderr")};
  }

 private:
  static std::string for_shell(const std::string& word) {
    std::string quoted = "'";
    for (const char each : word) quoted += each == '\'' ? std::string{"'\\''"} : std::string{each};
    return quoted + '\'';
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream{folder_ / name, std::ios::binary}.rdbuf();
    return bytes.str();
  }

  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("augur-test-" + std::to_string(std::random_device{}()));
};

}  // namespace example_tests
