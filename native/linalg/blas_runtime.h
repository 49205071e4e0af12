// The OpenBLAS that is in use.
#pragma once

#include <optional>

#include "runtime/allowance.h"

namespace mdarray {

const char* blasConfig();
const char* blasKernel();
bool isBlasBundled();

// Hold one, and only one, around calls of OpenBLAS. It gives OpenBLAS the pool's thread count, at
// the first moment that no other call is under way. It also sees that there are addresses for
// OpenBLAS's buffers, for lack of which it would hang or end the process.
class BlasUse {
 public:
  // `callers` is how many threads will call OpenBLAS at once. Throws std::bad_alloc.
  explicit BlasUse(int callers = 1);
  ~BlasUse();
  BlasUse(const BlasUse&) = delete;
  BlasUse& operator=(const BlasUse&) = delete;

 private:
  std::optional<AddressHeadroom> headroom_;
};

// A safe point between calls of OpenBLAS; see runtime/cancellation.h. OpenBLAS runs one threaded
// product at a time, so this also lets another thread's go first.
void yieldBlas();

}  // namespace mdarray
