// Fills arrays with random values. Each uses the generator's output in the way that NumPy does.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/array_view.h"
#include "kernels/random/pcg64.h"

namespace mdarray {

// shift + scale * u, for u uniform on [0, 1).
void drawUniform(Pcg64& generator, std::span<double> out, double shift, double scale);
void drawUniform(Pcg64& generator, std::span<float> out, double shift, double scale);

// shift + scale * z, for z standard normal.
void drawNormal(Pcg64& generator, std::span<double> out, double shift, double scale);

// From `least` to `least + reach`, both included, modulo 2^64; converted to the dtype of `out`.
void drawIntegers(Pcg64& generator, const ArrayView& out, uint64_t least, uint64_t reach);

// 0, 1, 2, … in a random order. There are at most 2^31 of them.
void drawPermutation(Pcg64& generator, std::span<int32_t> out);

}  // namespace mdarray
