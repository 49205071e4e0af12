#include "runtime/file_range.h"

#include <algorithm>
#include <atomic>

#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

constexpr int64_t kPieceBytes = int64_t{256} << 10;

bool isAscii(const uint8_t* bytes, int64_t count) {
  uint8_t seen = 0;
  for (int64_t i = 0; i < count; ++i) seen |= bytes[i];
  return seen < 0x80;
}

}  // namespace

ReadOutcome readFileRange(int descriptor, int64_t position, std::span<uint8_t> bytes) {
  std::atomic<bool> hasFailed = false;
  std::atomic<bool> hasOthers = false;
  parallelFor(std::ssize(bytes), kPieceBytes, [&](int64_t begin, int64_t end) {
    while (begin < end && !hasFailed) {
      const int64_t count = os::readAt(descriptor, position + begin,
                                       bytes.subspan(begin, std::min(kPieceBytes, end - begin)));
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
