// Where our own code takes the place of OpenBLAS's, because it is faster there. Each shortcut has a
// general path behind it that gives the same results, but for rounding.
//
// A side is a count of rows or columns; "products" counts multiply-adds.
#pragma once

#include <cstdint>

namespace mdarray::linalg::shortcuts {

// False if MDARRAY_SHORTCUTS was 0 as the addon loaded, which turns every shortcut off.
extern const bool kAreOn;

// small/: the largest side for factorizations and solves.
inline constexpr int kLargestSmall = 8;
// A small product has a B of no more elements than this, and no more rows if it is a matrix or a
// single column.
inline constexpr int kMostSmallFactor = 1024;
inline constexpr int kMostSmallDepth = 128;
inline constexpr int kMostSmallColumnDepth = 48;
// Nor has it more products than these.
inline constexpr int64_t kMostSmallProducts = 32'768;
inline constexpr int64_t kMostSmallComplexProducts = 4096;

// jacobi: the largest side for the SVD and for symmetric eigenvalues.
inline constexpr int kLargestJacobi = 8;

// condensed/: above these sides, LAPACK's blocked reduction wins. It wins sooner on floats, where
// its vectors hold twice as many elements as ours.
inline constexpr int kLargestCondensedSvd = 400;
inline constexpr int kLargestCondensedEigh = 320;
inline constexpr int kLargestCondensedFloat = 96;
// Above these sides, divide and conquer beats QR iteration.
inline constexpr int kLargestIteratedSvd = 112;
inline constexpr int kLargestIteratedEigh = 160;

// recursive: serves real matrices of every size, and so has no threshold.

// direct_product, for AVX-512: a smaller result is not worth fetching ahead.
inline constexpr int kLeastDirectRows = 24;
inline constexpr int64_t kLeastDirectElements = 2048;
// From here on, packing B and a second thread pay.
inline constexpr int64_t kLeastBandedProducts = 200'000;
// Beyond this side a thread's band of A leaves the second cache, and OpenBLAS's blocking wins.
inline constexpr int kLargestBanded = 384;
// Beyond these a strip of B that is read where it lies leaves the first cache, or OpenBLAS wins.
inline constexpr int kMostUnpackedDepth = 128;
inline constexpr int64_t kMostUnpackedProducts = 1'000'000;

// direct_update, for AVX2: from here on, a second thread pays.
inline constexpr int64_t kLeastSharedProducts = 60'000;
// Beyond this OpenBLAS is as fast.
inline constexpr int64_t kMostUpdatedProducts = 10'000'000;
// Strips cut across the rows, which is slow where those are long and must come from memory.
inline constexpr int kMostAssignedColumns = 1024;
inline constexpr int64_t kMostAssignedElements = 500'000;

}  // namespace mdarray::linalg::shortcuts
