#include "linalg/blas_runtime.h"

#include <algorithm>
#include <string>

#include "linalg/blas_lifetime.h"
#include "linalg/blas_threads.h"
#include "linalg/lapack.h"
#include "runtime/cancellation.h"
#include "runtime/thread_pool.h"

namespace mdarray {

const char* blasConfig() {
  // OpenBLAS builds this text in a static buffer on every call, so it is asked once.
  static const std::string config = MDARRAY_BLAS(openblas_get_config)();
  return config.c_str();
}

const char* blasKernel() { return MDARRAY_BLAS(openblas_get_corename)(); }

bool isBlasBundled() {
#if defined(MDARRAY_BLAS_BUNDLED)
  return true;
#else
  return false;
#endif
}

BlasUse::BlasUse(int callers) {
  const int threads = std::min(startThreadPool(), kMostBlasThreads);
  if (callers > 1) startSpareThreads();
  if (isAddressSpaceLimited()) {
    const bool isAlone = callers == 1 && blasGate.users() == 0;
    const int most = isAlone ? threads : std::max(threads, blasThreads());
    headroom_.emplace(blasAddressBytes(callers, most, isAlone));
  }
  if (threads != blasThreads() && blasGate.tryClose()) {
    setBlasThreads(threads);
    blasGate.open();
  }
  blasGate.enter();
  steerBlasThreads();
}

BlasUse::~BlasUse() { blasGate.leave(); }

void yieldBlas() {
  throwIfCancelled();
  if (blasGate.users() > 1) Gate::pause();
}

}  // namespace mdarray
