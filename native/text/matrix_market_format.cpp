#include <algorithm>
#include <charconv>
#include <cstring>
#include <vector>

#include "runtime/thread_pool.h"
#include "text/matrix_market.h"

namespace mdarray::text {
namespace {

constexpr int64_t kEntriesPerPiece = 2048;
constexpr int kLongestIndex = 10;
constexpr int kLongestValue = 24;
static_assert(kLongestEntry == 2 * (kLongestIndex + 1) + 2 * (kLongestValue + 1));

template <class T>
char* append(char* next, T number, int room) {
  next = std::to_chars(next, next + room, number).ptr;
  *next = ' ';
  return next + 1;
}

template <class T>
char* appendValue(char* next, const MatrixEntries& entries, int64_t position) {
  return append(next, reinterpret_cast<const T*>(entries.values)[position], kLongestValue);
}

char* appendEntry(char* next, const MatrixEntries& entries, int64_t k) {
  if (entries.rows) {
    next = append(next, int64_t{entries.rows[k]} + 1, kLongestIndex);
    next = append(next, int64_t{entries.columns[k]} + 1, kLongestIndex);
  }
  if (entries.values) {
    if (entries.dtype == DType::kInt64) {
      next = appendValue<int64_t>(next, entries, k);
    } else if (entries.dtype == DType::kUint64) {
      next = appendValue<uint64_t>(next, entries, k);
    } else if (entries.dtype == DType::kFloat64) {
      next = appendValue<double>(next, entries, k);
    } else {
      next = appendValue<double>(next, entries, 2 * k);
      next = appendValue<double>(next, entries, 2 * k + 1);
    }
  }
  next[-1] = '\n';
  return next;
}

}  // namespace

int64_t formatEntries(char* out, const MatrixEntries& entries) {
  // Each piece is written where it would begin if all lines were the longest, then moved up.
  const auto startOf = [&](int64_t piece) {
    return out + piece * kEntriesPerPiece * kLongestEntry;
  };
  std::vector<int64_t> lengths((entries.count + kEntriesPerPiece - 1) / kEntriesPerPiece);
  parallelFor(std::ssize(lengths), 1, [&](int64_t first, int64_t last) {
    for (int64_t piece = first; piece < last; ++piece) {
      char* next = startOf(piece);
      const int64_t end = std::min(entries.count, (piece + 1) * kEntriesPerPiece);
      for (int64_t k = piece * kEntriesPerPiece; k < end; ++k) next = appendEntry(next, entries, k);
      lengths[piece] = next - startOf(piece);
    }
  });
  int64_t length = 0;
  for (int64_t piece = 0; piece < std::ssize(lengths); ++piece) {
    std::memmove(out + length, startOf(piece), lengths[piece]);
    length += lengths[piece];
  }
  return length;
}

}  // namespace mdarray::text
