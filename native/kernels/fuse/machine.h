// Runs a program, a block at a time.
#pragma once

#include <atomic>
#include <span>
#include <vector>

#include "kernels/fuse/program.h"
#include "kernels/walk/flat_view.h"

namespace mdarray::fuse {

// Threads share a machine. Each brings a workspace of `workspaceBytes`, aligned to 64.
class Machine {
 public:
  // `sources` are the program's arrays, as sequences in one order.
  Machine(const Program& program, std::vector<FlatView> sources);

  int64_t blockLength() const { return blockLength_; }
  int64_t workspaceBytes() const {
    return (program_.code.registers + 1) * registerBytes_ + slotBytes();
  }
  bool isStraight() const { return isStraight_; }
  std::span<const FlatView> sources() const { return sources_; }
  // The first instruction whose guard has failed, or kNoFailure.
  int failure() const { return failure_ == kUnfailed ? kNoFailure : failure_.load(); }

  // The adjacent results of one block. They are put at `preferred` if that is not null and saves a
  // copy. It may be just where an operand lies, but must not overlap one in any other way.
  const std::byte* run(int64_t begin, int64_t count, std::byte* workspace,
                       std::byte* preferred) const;

  // Stores any number of results as `type` at `to`, which overlaps no operand.
  void fill(int64_t begin, int64_t count, DType type, std::byte* to, std::byte* workspace) const;

 private:
  static constexpr int kUnfailed = INT32_MAX;

  // An array that is read from one end to the other.
  struct Stream {
    const std::byte* data;
    int64_t itemBytes;
  };

  int64_t slotBytes() const { return program_.code.registers * int64_t{sizeof(LoopInput)}; }
  void prefetch(int64_t begin, int64_t end) const;
  void checkGuard(const Instruction& instruction, LoopInput operand, int64_t count,
                  std::byte* answers) const;

  const Program& program_;
  std::vector<FlatView> sources_;
  std::vector<Stream> streams_;
  bool isStraight_;
  int64_t blockLength_;
  int64_t registerBytes_;
  int64_t prefetchShare_;  // How many elements are asked for before each operation.
  mutable std::atomic<int> failure_ = kUnfailed;
};

}  // namespace mdarray::fuse
