#include "runtime/os/quotas.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <thread>
#include <vector>

namespace mdarray::os {
namespace {

constexpr int kStrictOvercommit = 2;

// The number that follows `key` in a file of the kernel's, or `fallback`.
size_t readField(const std::string& path, const std::string& key, size_t fallback) {
  std::ifstream file(path);
  size_t value = 0;
  for (std::string word; file >> word;) {
    if (word == key && file >> value) return value;
  }
  return fallback;
}

struct ControlGroup {
  std::string folder;
  bool isVersion2;

  std::ifstream open(const char* name) const { return std::ifstream(folder + name); }
};

// This process's group and all its ancestors, any of which may set a limit. A container may have
// its own group mounted as the root, and then the other folders do not exist.
std::vector<ControlGroup> controlGroups(const std::string& root, const std::string& controller) {
  std::vector<ControlGroup> groups;
  std::ifstream membership(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(membership, id, ':') &&
                                          std::getline(membership, controllers, ':') &&
                                          std::getline(membership, path);) {
    const bool isVersion2 = controllers.empty();
    const bool isListed =
        ("," + controllers + ",").find("," + controller + ",") != std::string::npos;
    if (!(isVersion2 || isListed) || !path.starts_with('/')) continue;
    const std::string mount = root + "/sys/fs/cgroup" + (isVersion2 ? "" : "/" + controller);
    for (; path.size() > 1; path.resize(path.rfind('/'))) {
      groups.push_back({mount + path + "/", isVersion2});
    }
    groups.push_back({mount + "/", isVersion2});
  }
  return groups;
}

size_t difference(size_t a, size_t b) { return a - std::min(a, b); }

// What is charged to the group and would not give way. The page cache would, but the kernel's
// `file` and `cache` also count tmpfs and shared memory, which would not. Its lists of file pages
// leave those out.
size_t committedMemory(const ControlGroup& group) {
  size_t usage = 0;
  group.open(group.isVersion2 ? "memory.current" : "memory.usage_in_bytes") >> usage;
  const std::string prefix = group.isVersion2 ? "" : "total_";
  for (const char* reclaimable : {"active_file", "inactive_file", "slab_reclaimable"}) {
    usage = difference(usage, readField(group.folder + "memory.stat", prefix + reclaimable, 0));
  }
  return usage;
}

size_t limitOf(int resource) {
  rlimit limit{};
  const bool isSet = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return isSet ? limit.rlim_cur : SIZE_MAX;
}

size_t availableAddresses(const std::string& root, size_t headroom) {
  const auto left = [&](int resource, const char* field) {
    const size_t limit = limitOf(resource);
    if (limit == SIZE_MAX) return limit;
    return difference(limit, readField(root + "/proc/self/status", field, 0) * 1024 + headroom);
  };
  return std::min(left(RLIMIT_AS, "VmSize:"), left(RLIMIT_DATA, "VmData:"));
}

}  // namespace

int usableProcessors(const std::string& root) {
  double count = std::thread::hardware_concurrency();
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) count = CPU_COUNT(&allowed);
#endif
  for (const ControlGroup& group : controlGroups(root, "cpu")) {
    double quota = 0;
    double period = 0;
    if (group.isVersion2) {
      group.open("cpu.max") >> quota >> period;
    } else {
      group.open("cpu.cfs_quota_us") >> quota;
      group.open("cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) count = std::min(count, std::ceil(quota / period));
  }
  return std::max(static_cast<int>(count), 1);
}

size_t availableMemory(const std::string& root, size_t headroom) {
  const auto physical = static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  const std::string figures = root + "/proc/meminfo";
  size_t available =
      (readField(figures, "MemAvailable:", physical / 1024) + readField(figures, "SwapFree:", 0)) *
      1024;
  for (const ControlGroup& group : controlGroups(root, "memory")) {
    size_t limit = 0;
    // No limit reads as "max" in version 2, and as a huge number in version 1.
    if (group.open(group.isVersion2 ? "memory.max" : "memory.limit_in_bytes") >> limit &&
        limit < physical) {
      available = std::min(available, difference(limit, committedMemory(group)));
    }
  }
  return std::min(available, availableAddresses(root, headroom));
}

bool isAddressSpaceLimited() {
  static const bool isLimited = [] {
    int overcommit = 0;
    std::ifstream("/proc/sys/vm/overcommit_memory") >> overcommit;
    return overcommit == kStrictOvercommit ||
           std::min(limitOf(RLIMIT_AS), limitOf(RLIMIT_DATA)) != SIZE_MAX;
  }();
  return isLimited;
}

}  // namespace mdarray::os
