// How much of the machine this process may use. On Linux that takes in the control groups of a
// container or a service, of either version. `root` is the folder that holds /proc and /sys, which
// only tests change.
#pragma once

#include <cstddef>
#include <string>

namespace mdarray::os {

// The processors that its affinity and CPU quota allow.
int usableProcessors(const std::string& root = "");

// How many more bytes it could map and touch without being refused or killed, and still have
// `headroom` addresses free.
size_t availableMemory(const std::string& root, size_t headroom);

// Whether mappings can fail though memory is free, as under `ulimit -v`.
bool isAddressSpaceLimited();

}  // namespace mdarray::os
