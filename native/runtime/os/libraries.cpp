#include "runtime/os/libraries.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdint>
#include <span>

#if defined(__GLIBC__)
#include <link.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" void __cxa_finalize(void* library);
#endif

namespace mdarray::os {

void* findSymbol(const char* name) { return dlsym(RTLD_DEFAULT, name); }

void* findSymbol(const void* library, const char* name) {
  Dl_info info{};
  if (dladdr(library, &info) == 0) return nullptr;
  void* handle = dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  return handle != nullptr ? dlsym(handle, name) : nullptr;
}

#if defined(__GLIBC__)

namespace {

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

}  // namespace

bool removeForkHandlers(const void* library) {
  void* handle = handleOfLibraryWith(reinterpret_cast<uintptr_t>(library));
  if (handle != nullptr) __cxa_finalize(handle);
  return handle != nullptr;
}

#else

bool removeForkHandlers(const void* /*library*/) { return false; }

#endif

}  // namespace mdarray::os
