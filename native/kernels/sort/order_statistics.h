// Statistics that depend on the order of the elements, for real dtypes.
#pragma once

#include <span>

#include "contract/sort.h"
#include "kernels/sort/keys.h"

namespace mdarray {

bool areValidParameters(OrderStatistic statistic, std::span<const double> parameters);

inline int64_t resultsPerLane(OrderStatistic statistic, std::span<const double> parameters) {
  return statistic == OrderStatistic::kQuantiles ? std::ssize(parameters) : 1;
}

// `out` takes every lane's first result, then every lane's second, and so on. A lane gives NaN if
// it has a NaN that is not skipped, or too few numbers.
void computeOrderStatistic(OrderStatistic statistic, std::span<const double> parameters,
                           bool skipsNaN, const FlatView& out, const LaneSet& lanes);

}  // namespace mdarray
