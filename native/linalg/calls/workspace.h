#pragma once

#include <algorithm>
#include <complex>
#include <limits>

#include "runtime/scratch.h"

namespace mdarray::lapack {

// Makes `call(work, length)` twice: to ask how much workspace it wants, and then with that much.
template <class T, class Call>
int withWorkspace(Call call) {
  T wanted{};
  call(&wanted, -1);
  // Single precision may have rounded the answer down.
  const double length = static_cast<double>(std::real(wanted)) * (1 + 0x1p-22) + 1;
  if (!(length >= 1 && length <= std::numeric_limits<int>::max())) throw std::bad_alloc();
  const Scratch<T> work(static_cast<int>(length));
  return call(work.data(), static_cast<int>(length));
}

}  // namespace mdarray::lapack
