#include "runtime/deep_stack.h"

#include <exception>
#include <new>

namespace mdarray {
namespace {

constexpr size_t kNewStackBytes = size_t{16} << 20;
// The usual main thread, which reports a little less than 8 MB, is deep enough.
constexpr size_t kDeepStackBytes = size_t{15} << 19;

size_t stackBytes() {
#if defined(__APPLE__)
  return pthread_get_stacksize_np(pthread_self());
#else
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  size_t bytes = 0;
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
  return bytes;
#endif
}

struct Delegation {
  FunctionRef<void()> body;
  std::exception_ptr failure;

  static void* run(void* argument) {
    auto& self = *static_cast<Delegation*>(argument);
    try {
      self.body();
    } catch (...) {
      self.failure = std::current_exception();
    }
    return nullptr;
  }
};

}  // namespace

pthread_t startDeepThread(void* (*body)(void*), void* argument) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kNewStackBytes);
  pthread_t thread{};
  const int failure = pthread_create(&thread, &attributes, body, argument);
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::bad_alloc();
  return thread;
}

void runOnDeepStack(FunctionRef<void()> body) {
  thread_local const bool isDeep = stackBytes() >= kDeepStackBytes;
  if (isDeep) return body();
  Delegation delegation{body, nullptr};
  pthread_join(startDeepThread(Delegation::run, &delegation), nullptr);
  if (delegation.failure) std::rethrow_exception(delegation.failure);
}

}  // namespace mdarray
