#include "text/load.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstring>

#include "runtime/thread_pool.h"

namespace mdarray::text {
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

Loaded loadText(int descriptor, std::span<uint8_t> text) {
  std::atomic<bool> hasFailed = false;
  std::atomic<bool> hasOthers = false;
  parallelFor(std::ssize(text), kPieceBytes, [&](int64_t begin, int64_t end) {
    while (begin < end && !hasFailed) {
      const int64_t count =
          pread(descriptor, &text[begin], std::min(kPieceBytes, end - begin), begin);
      if (count <= 0) {
        hasFailed = true;
        return;
      }
      if (!isAscii(&text[begin], count)) hasOthers = true;
      begin += count;
    }
  });
  if (hasFailed) return Loaded::kNothing;
  return hasOthers ? Loaded::kOther : Loaded::kAscii;
}

}  // namespace mdarray::text
