// The threads on which OpenBLAS runs: the pool's for the bundled library, and its own for the
// system's, which may be too old to take ours or be shared with other code.
#pragma once

#include <cstddef>

namespace mdarray {

// OpenBLAS is built for no more.
inline constexpr int kMostBlasThreads = 64;

// No call of OpenBLAS may be under way.
void setBlasThreads(int count);

// What was last set, or 0.
int blasThreads();

// Keeps OpenBLAS's own threads off the caller's processor; see runtime/os/threads.h.
void steerBlasThreads();

// The most addresses that OpenBLAS may map for `callers` calls at once on `threads` threads.
// `isAlone` says that no other call holds the buffers which its threads already have.
size_t blasAddressBytes(int callers, int threads, bool isAlone);

}  // namespace mdarray
