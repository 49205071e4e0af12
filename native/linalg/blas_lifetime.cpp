#include "linalg/blas_lifetime.h"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <span>

#include "linalg/blas_threads.h"
#include "linalg/lapack.h"

#if defined(__GLIBC__)
#include <link.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" void __cxa_finalize(void* library);
#endif

namespace mdarray {

constinit Gate blasGate;

namespace {

void closeAndWait() {
  blasGate.close();
  blasGate.waitUntilEmpty();
}

#if defined(__GLIBC__) && defined(MDARRAY_BLAS_BUNDLED)

// glibc files a library's handlers under its `__dso_handle`. That symbol is hidden, but it is the
// one word of the library's data that holds its own address.
void* handleOfLibraryWith(uintptr_t address) {
  struct Search {
    uintptr_t address;
    void* handle = nullptr;
    int matches = 0;
  } search{address};
  const auto visit = [](dl_phdr_info* library, size_t, void* data) -> int {
    auto& search = *static_cast<Search*>(data);
    const std::span segments(library->dlpi_phdr, library->dlpi_phnum);
    const bool isWanted = std::ranges::any_of(segments, [&](const auto& segment) {
      return search.address - (library->dlpi_addr + segment.p_vaddr) < segment.p_memsz;
    });
    for (const auto& segment : segments) {
      if (!isWanted || segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0) continue;
      const uintptr_t start = (library->dlpi_addr + segment.p_vaddr) & -sizeof(void*);
      // NOLINTNEXTLINE(performance-no-int-to-ptr)
      for (void*& word :
           std::span(reinterpret_cast<void**>(start), segment.p_filesz / sizeof start)) {
        if (word != &word) continue;
        search.handle = word;
        ++search.matches;
      }
    }
    return isWanted;
  };
  dl_iterate_phdr(visit, &search);
  return search.matches == 1 ? search.handle : nullptr;
}

// The handler is for a child that goes on to use OpenBLAS, which Node's never do.
bool removeForkHandler() {
  // The name of the kernel is a constant in the library's own memory.
  const char* constant = MDARRAY_BLAS(openblas_get_corename)();
  void* handle = handleOfLibraryWith(reinterpret_cast<uintptr_t>(constant));
  if (handle != nullptr) __cxa_finalize(handle);
  return handle != nullptr;
}

#else

bool removeForkHandler() { return false; }

#endif

// Handlers run in the reverse of the order in which they were added, so ours come before
// OpenBLAS's.
void guardForks() {
  if (removeForkHandler()) return;
  const auto restartThreads = [] {
    if (blasThreads() > 0) setBlasThreads(blasThreads());
    blasGate.open();
  };
  pthread_atfork(closeAndWait, restartThreads, [] { blasGate.open(); });
}

#if defined(__GLIBC__)

int exitStatus = EXIT_SUCCESS;

void guardExit() {
  on_exit([](int status, void*) { exitStatus = status; }, nullptr);
}

// This runs after the handlers of `atexit`, and before the destructor of OpenBLAS.
[[gnu::destructor]] void exitUnlessIdle() {
  blasGate.close();
  if (blasGate.users() == 0) return;
  static_cast<void>(std::fflush(nullptr));
  _exit(exitStatus);
}

#else

void guardExit() { std::atexit(closeAndWait); }

#endif

[[gnu::constructor]] void guardProcessEvents() {
  guardForks();
  guardExit();
}

}  // namespace
}  // namespace mdarray
