// Lets in any number of users, unless a thread has closed it to be alone.
#pragma once

#include <atomic>
#include <chrono>
#include <thread>

namespace mdarray {

// It polls: closing is rare, and a forked child could not be trusted with a lock.
class Gate {
 public:
  void enter() {
    for (users_++; isClosed_; users_++) {
      users_--;
      pause();
    }
  }

  void leave() { users_--; }
  int users() const { return users_; }

  // Keeps new users out. Those inside go on.
  void close() {
    while (isClosed_.exchange(true)) pause();
  }

  void waitUntilEmpty() const {
    while (users_ > 0) pause();
  }

  // Closes the gate only if nobody is inside.
  bool tryClose() {
    if (users_ > 0 || isClosed_.exchange(true)) return false;
    if (users_ == 0) return true;
    open();
    return false;
  }

  void open() { isClosed_ = false; }

  static void pause() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

 private:
  std::atomic<int> users_{0};
  std::atomic<bool> isClosed_{false};
};

}  // namespace mdarray
