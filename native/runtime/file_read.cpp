#include "runtime/file_read.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstring>

#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

constexpr int64_t kPieceBytes = int64_t{256} << 10;

bool isAscii(const uint8_t* bytes, int64_t count) {
  uint64_t seen[4] = {};
  for (; count >= 32; count -= 32, bytes += 32) {
    uint64_t words[4];
    std::memcpy(words, bytes, sizeof words);
    for (int i = 0; i < 4; ++i) seen[i] |= words[i];
  }
  while (count > 0) seen[0] |= bytes[--count];
  return ((seen[0] | seen[1] | seen[2] | seen[3]) & 0x8080808080808080) == 0;
}

}  // namespace

ReadOutcome readFileRange(int descriptor, int64_t position, std::span<uint8_t> bytes) {
  std::atomic<bool> hasFailed = false;
  std::atomic<bool> hasOthers = false;
  parallelFor(std::ssize(bytes), kPieceBytes, [&](int64_t begin, int64_t end) {
    while (begin < end && !hasFailed) {
      const int64_t count =
          pread(descriptor, &bytes[begin], std::min(kPieceBytes, end - begin), position + begin);
      if (count <= 0) {
        hasFailed = true;
        return;
      }
      if (!hasOthers && !isAscii(&bytes[begin], count)) hasOthers = true;
      begin += count;
    }
  });
  if (hasFailed) return ReadOutcome::kFailed;
  return hasOthers ? ReadOutcome::kOther : ReadOutcome::kAscii;
}

}  // namespace mdarray
