// Refuses memory that the system would promise but could not give.
#pragma once

#include <cstddef>
#include <string>

#include "runtime/os/quotas.h"

namespace mdarray {

using os::isAddressSpaceLimited;
using os::usableProcessors;

// As in runtime/os/quotas.h, with the headroom that V8 and each AddressHeadroom need.
size_t availableMemory(const std::string& root = "");

// Throws std::bad_alloc if that many new bytes are not available. The system promises more memory
// than it has, so a mapping that succeeds proves nothing.
void requireAvailableMemory(size_t bytes);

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
