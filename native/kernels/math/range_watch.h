// Tells whether arithmetic has overflowed or underflowed, at no cost to the arithmetic itself.
#pragma once

#include <cfenv>

namespace mdarray {

// Reads the processor's sticky flags, which each thread has of its own. NaN and infinite operands
// raise neither flag, and a tiny result raises one only if it was rounded.
class RangeWatch {
 public:
  // Clearing costs far more than testing.
  RangeWatch() {
    if (hasLeftRange()) std::feclearexcept(kFlags);
  }

  // Since the watch began, on this thread.
  bool hasLeftRange() const { return std::fetestexcept(kFlags) != 0; }

 private:
  static constexpr int kFlags = FE_OVERFLOW | FE_UNDERFLOW;
};

}  // namespace mdarray
