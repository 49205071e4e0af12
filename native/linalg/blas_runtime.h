// The OpenBLAS that is in use.
#pragma once

namespace mdarray {

const char* blasConfig();
const char* blasKernel();
bool isBlasBundled();
void setBlasThreads(int count);

// Keeps the threads of OpenBLAS off the processor of the calling one; see runtime/affinity.h.
void steerBlasThreads();

}  // namespace mdarray
