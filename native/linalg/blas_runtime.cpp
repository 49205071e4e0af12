#include "linalg/blas_runtime.h"

#include <string>

#include "linalg/lapack.h"
#include "runtime/affinity.h"

#if defined(__linux__)
// The bundled library leaves this one symbol without its prefix, and OpenMP builds lack it.
extern "C" [[gnu::weak, gnu::visibility("default")]] int openblas_setaffinity(int, size_t,
                                                                              cpu_set_t*);
#endif

namespace mdarray {
namespace {

Steering steering;

}  // namespace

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

void setBlasThreads(int count) {
  MDARRAY_BLAS(openblas_set_num_threads)(count);
  steering.reset();
}

void steerBlasThreads() {
#if defined(__linux__)
  if (openblas_setaffinity == nullptr) return;
  steering.avoidCaller([](cpu_set_t& processors) {
    // The last index stands for the calling thread.
    const int helpers = MDARRAY_BLAS(openblas_get_num_threads)() - 1;
    for (int i = 0; i < helpers; ++i) openblas_setaffinity(i, sizeof processors, &processors);
  });
#endif
}

}  // namespace mdarray
