// Products with a sparse matrix on the left. Each element is summed in the order of the left
// operand's columns by one thread. All throw std::invalid_argument for malformed rows.
#pragma once

#include <span>

#include "sparse/csr.h"

namespace mdarray::sparse {

// out = A·B, where B and out are row-major, `width` columns wide and of A's dtype.
void multiplyDense(void* out, const Csr& a, const void* b, int64_t width);

// Writes the row pointers of A·B and returns its number of entries. If that passes INT32_MAX it
// stops early, and the pointers mean nothing.
int64_t countProduct(int32_t* pointers, const Csr& a, const Csr& b);

// Writes the entries of A·B, in sorted columns, where countProduct's pointers say. Sums that come
// to zero are left out, and the pointers follow. Returns the number of entries.
int64_t fillProduct(int32_t* pointers, std::span<int32_t> columns, void* values, const Csr& a,
                    const Csr& b);

}  // namespace mdarray::sparse
