#include "kernels/rearrange/mask.h"

#include <atomic>
#include <bit>
#include <cstring>

#include "kernels/rearrange/by_width.h"
#include "kernels/walk/walk.h"
#include "runtime/scratch.h"
#include "runtime/thread_pool.h"

namespace mdarray {
namespace {

static_assert(std::endian::native == std::endian::little);

// The elements of a mask that one thread takes at a time.
constexpr int64_t kChunkLength = 64 * kBlockLength;
constexpr int64_t kGroupLength = 8;

// Eight bytes, each made 0 or 1.
uint64_t truthsOf(const Bool* group) {
  constexpr uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f;
  uint64_t bytes = 0;
  std::memcpy(&bytes, group, sizeof bytes);
  return ((((bytes & kLowBits) + kLowBits) | bytes) & ~kLowBits) >> 7;
}

// Adds up the bytes of a word, whose sum must be below 256.
int64_t sumOfBytes(uint64_t word) { return static_cast<int64_t>(word * 0x0101010101010101 >> 56); }

// Calls `visit(begin, elements, count)` on each block of a chunk, padded with false to whole
// groups.
template <class Visitor>
void forEachBlockOf(const FlatView& mask, int64_t chunk, Visitor visit) {
  Bool buffer[kBlockLength];
  const int64_t end = std::min(mask.size(), (chunk + 1) * kChunkLength);
  for (int64_t begin = chunk * kChunkLength; begin < end; begin += kBlockLength) {
    const int64_t count = std::min(kBlockLength, end - begin);
    const int64_t padded = ceilDiv(count, kGroupLength) * kGroupLength;
    if (padded == count) {
      visit(begin, mask.read(begin, count, buffer), count);
    } else {
      mask.copyOut(begin, count, DType::kBool, buffer);
      std::fill(buffer + count, buffer + padded, Bool{});
      visit(begin, buffer, padded);
    }
  }
}

int64_t countChunk(const FlatView& mask, int64_t chunk) {
  int64_t total = 0;
  forEachBlockOf(mask, chunk, [&](int64_t, const Bool* elements, int64_t count) {
    int64_t inBlock = 0;
#pragma GCC unroll 4
    for (int64_t i = 0; i < count; i += kGroupLength) inBlock += sumOfBytes(truthsOf(elements + i));
    total += inBlock;
  });
  return total;
}

// By a group's truth values as bits, the places of the true ones.
constexpr auto kPlacesOfBits = [] {
  std::array<std::array<uint32_t, kGroupLength>, 256> table{};
  for (uint32_t bits = 0; bits < table.size(); ++bits) {
    for (uint32_t place = 0, found = 0; place < kGroupLength; ++place) {
      if (bits >> place & 1) table[bits][found++] = place;
    }
  }
  return table;
}();

// Writes a whole group's worth each time and keeps only the true ones, so that nothing branches.
int64_t findInBlock(uint32_t* positions, int64_t begin, const Bool* elements, int64_t count) {
  using Group = uint32_t __attribute__((vector_size(kGroupLength * sizeof(uint32_t))));
  int64_t found = 0;
  for (int64_t i = 0; i < count; i += kGroupLength) {
    const uint64_t truths = truthsOf(elements + i);
    Group group;
    std::memcpy(&group, &kPlacesOfBits[truths * 0x0102040810204080 >> 56], sizeof group);
    group += static_cast<uint32_t>(begin + i);
    std::memcpy(positions + found, &group, sizeof group);
    found += sumOfBytes(truths);
  }
  return found;
}

// The true elements of one block of a mask.
struct Found {
  int64_t begin;  // The block's first position.
  std::span<const uint32_t> positions;
  int64_t earlier;  // How many true elements come before the block.
};

using Sink = FunctionRef<void(const Found&)>;

// Hands over the true elements numbered from `first` up to `end`, if the chunk has just those.
bool findInChunk(const FlatView& mask, int64_t chunk, int64_t first, int64_t end, Sink sink) {
  forEachBlockOf(mask, chunk, [&](int64_t begin, const Bool* elements, int64_t count) {
    uint32_t buffer[kBlockLength];
    const int64_t found = findInBlock(buffer, begin, elements, count);
    if (found > 0 && first + found <= end) sink({begin, std::span(buffer, found), first});
    first += found;
  });
  return first == end;
}

// Calls `sink` from several threads, never with more than `expected` elements in all. Returns
// whether there were just that many.
bool forEachTrue(const ArrayView& mask, int64_t expected, Sink sink) {
  const FlatView flat(mask);
  const int64_t chunks = ceilDiv(mask.size, kChunkLength);
  if (chunks <= 1) return findInChunk(flat, 0, 0, expected, sink);
  const Scratch<int64_t> starts(chunks + 1);
  parallelFor(chunks, 2, [&](int64_t chunk, int64_t end) {
    for (; chunk < end; ++chunk) starts[chunk + 1] = countChunk(flat, chunk);
  });
  starts[0] = 0;
  for (int64_t chunk = 0; chunk < chunks; ++chunk) starts[chunk + 1] += starts[chunk];
  if (starts[chunks] != expected) return false;
  std::atomic<bool> isExact = true;
  parallelFor(chunks, 1, [&](int64_t chunk, int64_t end) {
    for (; chunk < end; ++chunk) {
      if (starts[chunk] == starts[chunk + 1]) continue;
      if (!findInChunk(flat, chunk, starts[chunk], starts[chunk + 1], sink)) isExact = false;
    }
  });
  return isExact;
}

template <size_t Width>
void copyFound(std::byte* packed, const FlatView& source, Found found) {
  const int64_t reach = found.positions.back() - found.begin + 1;
  BlockBuffer buffer;
  const std::byte* block = source.read(found.begin, reach, source.dtype(), &buffer);
  std::byte* to = packed + found.earlier * Width;
#pragma GCC unroll 4
  for (const uint32_t position : found.positions) {
    std::memcpy(to, block + (position - found.begin) * Width, Width);
    to += Width;
  }
}

// Picks the address, not the value: no branch, whatever the width and the mask's pattern.
template <size_t Width>
void blend(std::byte* out, const Bool* mask, const std::byte* const (&choices)[2],
           const int64_t (&steps)[2], int64_t count) {
  auto ifFalse = reinterpret_cast<uintptr_t>(choices[0]);
  auto ifTrue = reinterpret_cast<uintptr_t>(choices[1]);
  const auto [falseStep, trueStep] = steps;
#pragma GCC unroll 4
  for (int64_t i = 0; i < count; ++i, ifFalse += falseStep, ifTrue += trueStep) {
    const uintptr_t isTrue = -static_cast<uintptr_t>(mask[i] != Bool{});
    const uintptr_t chosen = ifFalse ^ ((ifFalse ^ ifTrue) & isTrue);
    std::memcpy(out + i * Width, reinterpret_cast<const void*>(chosen), Width);
  }
}

}  // namespace

int64_t countTrue(const ArrayView& mask) {
  const FlatView flat(mask);
  std::atomic<int64_t> total = 0;
  parallelFor(ceilDiv(mask.size, kChunkLength), 2, [&](int64_t chunk, int64_t end) {
    for (; chunk < end; ++chunk) total += countChunk(flat, chunk);
  });
  return total;
}

bool findTrue(std::span<uint32_t> positions, const ArrayView& mask) {
  return forEachTrue(mask, std::ssize(positions), [&](const Found& found) {
    std::ranges::copy(found.positions, positions.begin() + found.earlier);
  });
}

bool compress(const ArrayView& out, const ArrayView& source, const ArrayView& mask) {
  const FlatView flat(source);
  return forEachTrue(mask, out.size, [&](const Found& found) {
    visitWidth(out.dtype, [&]<size_t Width>() { copyFound<Width>(out.data, flat, found); });
  });
}

void blendBlock(DType dtype, std::byte* out, const Bool* mask, const std::byte* const (&choices)[2],
                const int64_t (&steps)[2], int64_t count) {
  visitWidth(dtype, [&]<size_t Width>() { blend<Width>(out, mask, choices, steps, count); });
}

void where(const ArrayView& out, const ArrayView& mask, const ArrayView& a, const ArrayView& b) {
  Walk walk(out);
  const FlatView target = walk.follow(out);
  const FlatView truths = walk.follow(mask);
  const FlatView sources[] = {walk.follow(b), walk.follow(a)};
  const int64_t width = itemSize(out.dtype);
  const int64_t steps[] = {b.size == 1 ? 0 : width, a.size == 1 ? 0 : width};
  walk.forEachBlock(kBlockLength, 8, [&](int64_t begin, int64_t count) {
    Bool maskBuffer[kBlockLength];
    BlockBuffer buffers[2];
    const std::byte* choices[2];
    for (int i = 0; i < 2; ++i) {
      choices[i] = sources[i].read(begin, steps[i] == 0 ? 1 : count, out.dtype, &buffers[i]);
    }
    const Bool* block = truths.read(begin, count, maskBuffer);
    blendBlock(out.dtype, target.address(begin), block, choices, steps, count);
  });
}

}  // namespace mdarray
