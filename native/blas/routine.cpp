#include "blas/routine.h"

#include <limits>
#include <stdexcept>

#include "linalg/blas_runtime.h"

namespace mdarray::inplace {
namespace {

constexpr Operand in(std::string_view axes) { return {Role::kInput, axes}; }
constexpr Operand target(std::string_view axes) { return {Role::kTarget, axes}; }
constexpr Operand pivots(std::string_view axes) { return {Role::kPivots, axes}; }
constexpr Operand result(std::string_view axes) { return {Role::kResult, axes}; }

// A caller transposes an operand by passing its transposed view.
constexpr Routine kRoutines[] = {
    {"asum", asum, {in("n1"), result("11")}},
    {"nrm2", nrm2, {in("n1"), result("11")}},
    {"dot", dot, {in("n1"), in("n1"), result("11")}},
    {"axpy", axpy, {in("n1"), target("n1")}},
    {"scal", scal, {target("n1")}},
    {"gemv", gemv, {in("mn"), in("n1"), target("m1")}},
    {"ger", ger, {in("m1"), in("n1"), target("mn")}},
    {"gemm", gemm, {in("mk"), in("kn"), target("mn")}},
    {"syrk", syrk, {in("nk"), target("nn")}},

    {"trsm", trsm, {in("kk"), target("mn")}},
    {"getrs", getrs, {in("nn"), pivots("n1"), target("nk")}},
    {"potrs", potrs, {in("nn"), target("nk")}},
    {"laswp", laswp, {target("mn"), pivots("k1")}},

    {"getrf", getrf, {target("mn"), result("p1")}},
    {"getri", getri, {target("nn"), pivots("n1")}},
    {"potrf", potrf, {target("nn")}},
    {"geqrf", geqrf, {target("mn"), result("p1")}},

    {"gesvd", gesvd, {in("mn"), result("p1"), result("mu"), result("vn")}},
    {"gesdd", gesdd, {in("mn"), result("p1"), result("mu"), result("vn")}},
    {"geev", geev, {in("nn"), result("n1"), result("nl"), result("nr")}},
};

void checkShapes(const Routine& routine, const Arguments& arguments) {
  std::array<int64_t, 26> lengths;
  lengths.fill(-1);
  const auto lengthOf = [&](char letter) -> int64_t& { return lengths[letter - 'a']; };
  const auto matches = [&](char letter, int64_t length) {
    if (letter == '1') return length == 1;
    if (letter == 'p') return length == std::min(lengthOf('m'), lengthOf('n'));
    if (lengthOf(letter) < 0) lengthOf(letter) = length;
    return lengthOf(letter) == length;
  };
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    const std::string_view axes = routine.operands[i].axes;
    const View& view = arguments.views[i];
    require(matches(axes[0], view.rowAxis.length) && matches(axes[1], view.columnAxis.length),
            "an array has the wrong shape");
  }
}

void checkMemory(const Routine& routine, Arguments& arguments) {
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    const Role role = routine.operands[i].role;
    if (role == Role::kResult) continue;
    require(arguments.views[i].dtype == (role == Role::kPivots ? DType::kInt32 : arguments.dtype),
            "an array has the wrong dtype");
    if (role != Role::kTarget) continue;
    const ArrayView written = arguments.views[i].view();
    require(written.size == 0 || !written.mayOverlapItself(), "the target overlaps itself");
    for (int j = 0; j < i; ++j) {
      arguments.isAliased[j] = written.mayOverlap(arguments.views[j].view());
    }
  }
}

}  // namespace

std::span<const Routine> routineTable() { return kRoutines; }

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

Status run(const Routine& routine, Arguments& arguments) {
  arguments.dtype = arguments.views[0].dtype;
  require(arguments.dtype >= DType::kFloat32, "the routine does not take this dtype");
  checkShapes(routine, arguments);
  checkMemory(routine, arguments);

  int64_t largest = 0;
  for (int i = 0, count = routine.operandCount(); i < count; ++i) {
    const int64_t rows = arguments.views[i].rowAxis.length;
    const int64_t columns = arguments.views[i].columnAxis.length;
    largest = std::max({largest, rows, columns, rows * columns});
  }
  if (largest > std::numeric_limits<int>::max()) return Status::kTooLarge;

  const BlasUse use;
  return routine.function(arguments);
}

}  // namespace mdarray::inplace
