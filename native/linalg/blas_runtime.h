// The OpenBLAS that is in use.
#pragma once

namespace mdarray {

const char* blasConfig();
const char* blasKernel();
bool isBlasBundled();
void setBlasThreads(int count);

// Hold one, and only one, around calls of OpenBLAS. A fork, the process's exit and setBlasThreads
// wait for it. It also keeps OpenBLAS's threads off the caller's processor; see runtime/affinity.h.
class BlasUse {
 public:
  BlasUse();
  ~BlasUse();
  BlasUse(const BlasUse&) = delete;
  BlasUse& operator=(const BlasUse&) = delete;
};

}  // namespace mdarray
