#pragma once

#include "catch.hpp"
#include "limits/subject.hpp"

#include <pthread.h>

#include <future>

namespace limits {

/// Runs `work` on a thread with a 256 KB stack. The caller waits, so `work` may use Catch2's assertions.
inline void on_small_stack(std::function<void()> work) {
  std::packaged_task<void()> task{std::move(work)};
  const auto start = [](void* erased) -> void* {
    (*static_cast<std::packaged_task<void()>*>(erased))();
    return nullptr;
  };
  std::future<void> ending = task.get_future();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstacksize(&attributes, 256 * kibibyte) == 0);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0) FAIL("the thread did not start");
  pthread_join(thread, nullptr);
  ending.get();
}

}  // namespace limits
