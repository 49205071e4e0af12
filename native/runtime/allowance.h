// How much of the machine this process may use. On Linux that takes in the control groups of a
// container or a service, of either version. `root` is the folder that holds /proc and /sys, which
// only tests change.
#pragma once

#include <cstddef>
#include <string>

namespace mdarray {

// The processors that its affinity and CPU quota allow.
int usableProcessors(const std::string& root = "");

// How many more bytes it could map and touch without being refused or killed.
size_t availableMemory(const std::string& root = "");

// Throws std::bad_alloc if that many new bytes are not available. The system promises more memory
// than it has, so a mapping that succeeds proves nothing.
void requireAvailableMemory(size_t bytes);

// Whether mappings can fail though memory is free, as under `ulimit -v`.
bool isAddressSpaceLimited();

// Addresses that requireAvailableMemory keeps free meanwhile, for code that cannot survive a failed
// mapping. Throws std::bad_alloc if they are not free now.
class AddressHeadroom {
 public:
  explicit AddressHeadroom(size_t bytes);
  ~AddressHeadroom();
  AddressHeadroom(const AddressHeadroom&) = delete;
  AddressHeadroom& operator=(const AddressHeadroom&) = delete;

 private:
  size_t bytes_;
};

}  // namespace mdarray
