#include "linalg/blas_runtime.h"

#include <string>

#include "linalg/lapack.h"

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

void setBlasThreads(int count) { MDARRAY_BLAS(openblas_set_num_threads)(count); }

}  // namespace mdarray
