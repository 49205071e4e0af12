#include "kernels/sort/sort.h"

#include <vector>

#include "bindings/contract.h"
#include "kernels/sort/order_statistics.h"
#include "kernels/sort/search.h"

namespace mdarray::bindings {
namespace {

const ArrayView& real(const ArrayView& array) {
  require(array.dtype < DType::kComplex64, "expected a real dtype");
  return array;
}

}  // namespace

void SortCall::run() const {
  const LaneSet to(out, axes);
  const LaneSet from(real(array), axes);
  require(out.dtype == (givesIndices ? DType::kInt32 : array.dtype), "out has another dtype");
  require(to.count() == from.count() && to.length() == from.length(), "the lanes differ");
  require(out.isContiguous() && !out.mayOverlap(array), "expected a separate, packed out");
  require(!givesIndices || from.length() <= INT32_MAX, "the indices do not fit");
  givesIndices ? argsortLanes(to, from) : sortLanes(to, from);
}

void OrderStatisticCall::run() const {
  const LaneSet lanes(real(array), axes);
  // A copy, so that what is checked is what is used.
  const std::vector<double> fixed(parameters.begin(), parameters.end());
  require(areValidParameters(statistic, fixed), "a parameter is out of range");
  const auto results = static_cast<double>(resultsPerLane(statistic, fixed));
  require(static_cast<double>(out.size) == results * static_cast<double>(lanes.count()),
          "expected room for each lane's results");
  computeOrderStatistic(statistic, fixed, skipNaN, FlatView(out), lanes);
}

void SearchSortedCall::run() const {
  require(sorted.rank == 1 && sorted.size <= INT32_MAX, "expected a vector to search");
  require(std::ssize(out) == values.size, "expected one result for each value");
  searchSorted(out, real(sorted), FlatView(real(values)), isRight);
}

double FindRunsCall::run() const {
  require(distinct.isContiguous() && sorted.isContiguous(), "expected contiguous arrays");
  require(distinct.dtype == sorted.dtype && distinct.size == std::ssize(lengths),
          "expected an element for each length");
  return findRuns(distinct, lengths, real(sorted));
}

void HistogramCall::run() const {
  require(!counts.empty() && edges.size() == counts.size() + 1, "expected edges for each bin");
  histogram(counts, edges, FlatView(real(values)));
}

}  // namespace mdarray::bindings
