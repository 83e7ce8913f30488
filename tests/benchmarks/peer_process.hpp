#pragma once

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <stdexcept>
#include <string>
#include <vector>

namespace benchmarks {

/// A peer in another language. For each line that it is sent, it makes a pass and prints the seconds taken.
/// One process serves all rounds, so that the best round is a warm one.
class peer_process {
 public:
  explicit peer_process(std::vector<std::string> command) : name_(command.front()) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& each : command) words.push_back(each.data());
    words.push_back(nullptr);
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends_.data()) != 0)
      throw std::runtime_error{"cannot make a channel to " + name_};
    process_ = fork();
    if (process_ == 0) {
      dup2(ends_[1], STDIN_FILENO);
      dup2(ends_[1], STDOUT_FILENO);
      close(ends_[0]);
      execvp(words.front(), words.data());
      _exit(1);
    }
    close(ends_[1]);
  }
  peer_process(const peer_process&) = delete;
  peer_process& operator=(const peer_process&) = delete;
  ~peer_process() {
    close(ends_[0]);
    waitpid(process_, nullptr, 0);
  }

  [[nodiscard]] double seconds_for_a_pass() const {
    std::string line;
    send(ends_[0], "\n", 1, MSG_NOSIGNAL);
    for (char next = 0; read(ends_[0], &next, 1) == 1 && next != '\n';) line += next;
    if (line.empty()) throw std::runtime_error{name_ + " did not answer; this benchmark needs it"};
    return std::stod(line);
  }

 private:
  std::string name_;
  std::array<int, 2> ends_{};
  pid_t process_ = 0;
};

}  // namespace benchmarks
