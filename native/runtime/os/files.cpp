#include "runtime/os/files.h"

#include <fcntl.h>
#include <unistd.h>

namespace mdarray::os {

int64_t readAt(int descriptor, int64_t position, std::span<uint8_t> bytes) {
  return pread(descriptor, bytes.data(), bytes.size(), position);
}

void reserveFileRange([[maybe_unused]] int descriptor, [[maybe_unused]] int64_t position,
                      [[maybe_unused]] int64_t count) {
#if defined(__linux__)
  fallocate(descriptor, FALLOC_FL_KEEP_SIZE, position, count);
#endif
}

}  // namespace mdarray::os
