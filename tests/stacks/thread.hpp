#pragma once

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <stdexcept>

namespace stacks {

/// Runs `work` on a thread with that much stack, or the least that the system allows. Gives what
/// `pthread_join` does.
inline void* on_thread(std::size_t stack_bytes, std::function<void()> work) {
  const auto start = [](void* erased) -> void* {
    (*static_cast<std::function<void()>*>(erased))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  const auto least = static_cast<std::size_t>(sysconf(_SC_THREAD_STACK_MIN));
  pthread_t thread{};
  const bool has_started = pthread_attr_setstacksize(&attributes, std::max(stack_bytes, least)) == 0
                           && pthread_create(&thread, &attributes, start, &work) == 0;
  pthread_attr_destroy(&attributes);
  if (!has_started) throw std::runtime_error{"the thread did not start"};
  void* ending = nullptr;
  pthread_join(thread, &ending);
  return ending;
}

}  // namespace stacks
