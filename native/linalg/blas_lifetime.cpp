#include "linalg/blas_lifetime.h"

#include "linalg/blas_runtime.h"
#include "linalg/blas_threads.h"
#include "runtime/os/libraries.h"
#include "runtime/os/process.h"

namespace mdarray {

constinit Gate blasGate;

namespace {

void closeAndWait() {
  blasGate.close();
  blasGate.waitUntilEmpty();
}

bool closeAndFindEmpty() {
  blasGate.close();
  return blasGate.users() == 0;
}

// Handlers run in the reverse of the order in which they were added, so ours come before
// OpenBLAS's.
void guardForks() {
  // Its handler is for a child that goes on to use OpenBLAS, which Node's never do. The name of the
  // kernel is a constant in the library's own memory.
  if (isBlasBundled() && os::removeForkHandlers(blasKernel())) return;
  const auto restartThreads = [] {
    if (blasThreads() > 0) setBlasThreads(blasThreads());
    blasGate.open();
  };
  os::addForkHandlers(closeAndWait, restartThreads, [] { blasGate.open(); });
}

[[gnu::constructor]] void guardProcessEvents() {
  guardForks();
  os::guardExit(closeAndFindEmpty, closeAndWait);
}

}  // namespace
}  // namespace mdarray
