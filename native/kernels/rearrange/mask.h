// Kernels that read an array as truth values.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/array_view.h"

namespace mdarray {

int64_t countTrue(const ArrayView& mask);

// Stores the row-major position of each true element. Returns false unless they fill `positions`
// exactly, which happens only if another thread has changed the mask since it was counted.
bool findTrue(std::span<uint32_t> positions, const ArrayView& mask);

// Stores the elements of `source` where the mask, of the same size, is true. `out` is contiguous
// and of the same dtype. Returns as findTrue does.
bool compress(const ArrayView& out, const ArrayView& source, const ArrayView& mask);

// `where` for `count` adjacent elements. `choices` has b and then a, and `steps` the bytes from
// each of their elements to the next.
void blendBlock(DType dtype, std::byte* out, const Bool* mask, const std::byte* const (&choices)[2],
                const int64_t (&steps)[2], int64_t count);

// out = mask ? a : b. The three broadcast to `out`, which is contiguous and overlaps none of them.
void where(const ArrayView& out, const ArrayView& mask, const ArrayView& a, const ArrayView& b);

}  // namespace mdarray
