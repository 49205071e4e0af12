// The OpenBLAS that is in use.
#pragma once

namespace mdarray {

const char* blasConfig();
const char* blasKernel();
bool isBlasBundled();
void setBlasThreads(int count);

}  // namespace mdarray
