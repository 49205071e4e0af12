// Statistics that depend on the order of the elements, for real dtypes.
#pragma once

#include <span>

#include "kernels/sort/keys.h"

namespace mdarray {

// In the order of `STATISTICS` in lib/stats/order/compute.ts.
enum class OrderStatistic {
  kQuantiles,         // Takes any number of probabilities, and gives a result for each.
  kTrimmedMean,       // These two take how many elements to leave out at each end.
  kWinsorizedMean,    //
  kRankInterpolated,  // These two take a value.
  kQuantileInverse,   //
};

bool areValidParameters(OrderStatistic statistic, std::span<const double> parameters);

inline int64_t resultsPerLane(OrderStatistic statistic, std::span<const double> parameters) {
  return statistic == OrderStatistic::kQuantiles ? std::ssize(parameters) : 1;
}

// `out` takes every lane's first result, then every lane's second, and so on. A lane gives NaN if
// it has a NaN that is not skipped, or too few numbers.
void computeOrderStatistic(OrderStatistic statistic, std::span<const double> parameters,
                           bool skipsNaN, const FlatView& out, const LaneSet& lanes);

}  // namespace mdarray
