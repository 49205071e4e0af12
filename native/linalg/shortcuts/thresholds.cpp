#include "linalg/shortcuts/thresholds.h"

#include <cstdlib>
#include <string_view>

namespace mdarray::linalg::shortcuts {

const bool kAreOn = []() noexcept {
  const char* setting = std::getenv("MDARRAY_SHORTCUTS");
  return setting == nullptr || std::string_view(setting) != "0";
}();

}  // namespace mdarray::linalg::shortcuts
