#include "kernels/sort/order_statistics.h"

#include <cmath>

#include "kernels/sort/select.h"

namespace mdarray {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Exact at both ends and monotonic, as NumPy's is, and also right where b - a overflows.
double interpolate(double a, double b, double fraction) {
  if (fraction == 0 || a == b) return a;
  const double gap = b - a;
  if (fraction == 0.5 || !std::isfinite(gap)) return (1 - fraction) * a + fraction * b;
  return fraction < 0.5 ? a + gap * fraction : b - gap * (1 - fraction);
}

void quantiles(Selector& selector, const FlatView& lane, std::span<const double> probabilities,
               double* results) {
  const int64_t count = selector.select(lane, [&](int64_t n, std::vector<int64_t>& ranks) {
    for (const double p : probabilities) {
      const auto rank = static_cast<int64_t>(p * static_cast<double>(n - 1));
      ranks.push_back(rank);
      ranks.push_back(std::min(rank + 1, n - 1));
    }
  });
  const std::span<const double> values = selector.values();
  for (size_t i = 0; i < probabilities.size(); ++i) {
    const double rank = probabilities[i] * static_cast<double>(count - 1);
    results[i] =
        count == 0 ? kNaN : interpolate(values[2 * i], values[2 * i + 1], rank - std::trunc(rank));
  }
}

template <class Visitor>
void forEachBlock(const FlatView& lane, Visitor visit) {
  alignas(64) double buffer[kBlockLength];
  for (int64_t begin = 0; begin < lane.size(); begin += kBlockLength) {
    const int64_t count = std::min(kBlockLength, lane.size() - begin);
    visit(std::span(lane.read(begin, count, buffer), count));
  }
}

// Sums in the lane's own order, so that the result does not depend on how selection moved things.
double clippedMean(Selector& selector, const FlatView& lane, int64_t left, int64_t right,
                   bool dropsEnds) {
  const int64_t count = selector.select(lane, [&](int64_t n, std::vector<int64_t>& ranks) {
    if (left + right < n) ranks = {left, n - 1 - right};
  });
  if (left + right >= count) return kNaN;
  const double low = selector.values()[0];
  const double high = selector.values()[1];
  if (low == high) return low;
  // No sum of as many numbers as an array can hold overflows in these units.
  constexpr double kHeadroom = 2.0 * kMaxElements;
  const double unit = std::isfinite(std::max(-low, high) * kHeadroom) ? 1 : kHeadroom;
  const double scale = 1 / unit;
  int64_t lows = dropsEnds ? -left : 0;
  int64_t highs = dropsEnds ? -right : 0;
  double sum = 0;
  double lost = 0;
  forEachBlock(lane, [&](std::span<const double> block) {
    double part = 0;
    for (const double x : block) {
      lows += x <= low;
      highs += x >= high;
      // A mask, because a branch here would be taken at random.
      const int64_t isInside = (x > low) & (x < high);
      part += std::bit_cast<double>(std::bit_cast<int64_t>(x * scale) & -isInside);
    }
    const double next = sum + part;
    lost += std::abs(sum) >= std::abs(part) ? sum - next + part : part - next + sum;
    sum = next;
  });
  if (std::isfinite(sum)) sum += lost;
  sum += low * scale * static_cast<double>(lows) + high * scale * static_cast<double>(highs);
  return sum / static_cast<double>(dropsEnds ? count - left - right : count) * unit;
}

double interpolatedRank(const FlatView& lane, double value, bool skipsNaN, bool isFraction) {
  int64_t atMost = 0;
  int64_t above = 0;
  double before = -kInfinity;
  double after = kInfinity;
  forEachBlock(lane, [&](std::span<const double> block) {
    for (const double x : block) {
      atMost += x <= value;
      above += x > value;
      // Each holds ever more rarely, where a test of the side alone would be a toss-up.
      if ((x <= value) & (x > before)) before = x;
      if ((x > value) & (x < after)) after = x;
    }
  });
  const int64_t count = atMost + above;
  if (count == 0 || (count < lane.size() && !skipsNaN)) return kNaN;
  auto rank = static_cast<double>(atMost);
  if (atMost > 0 && above > 0 && before != value) {
    const double scale = std::isfinite(after - before) ? 1 : 0.5;
    rank += (scale * value - scale * before) / (scale * after - scale * before);
  }
  return isFraction ? rank / static_cast<double>(count) : rank;
}

}  // namespace

bool areValidParameters(OrderStatistic statistic, std::span<const double> parameters) {
  const auto areUpTo = [&](double most) {
    return std::ranges::all_of(parameters, [&](double x) { return x >= 0 && x <= most; });
  };
  if (statistic == OrderStatistic::kQuantiles) return areUpTo(1);
  if (statistic >= OrderStatistic::kRankInterpolated) return parameters.size() == 1;
  return parameters.size() == 2 && areUpTo(kMaxElements);
}

void computeOrderStatistic(OrderStatistic statistic, std::span<const double> parameters,
                           bool skipsNaN, const FlatView& out, const LaneSet& lanes) {
  if (out.size() == 0) return;
  lanes.inParallel([&](int64_t first, int64_t last) {
    Selector selector(skipsNaN);
    FlatView lane = lanes.first();
    std::vector<double> results(resultsPerLane(statistic, parameters));
    for (int64_t index = first; index < last; ++index) {
      lane.moveTo(lanes.origin(index));
      if (statistic == OrderStatistic::kQuantiles) {
        quantiles(selector, lane, parameters, results.data());
      } else if (statistic >= OrderStatistic::kRankInterpolated) {
        results[0] = interpolatedRank(lane, parameters[0], skipsNaN,
                                      statistic == OrderStatistic::kQuantileInverse);
      } else {
        results[0] = clippedMean(selector, lane, static_cast<int64_t>(parameters[0]),
                                 static_cast<int64_t>(parameters[1]),
                                 statistic == OrderStatistic::kTrimmedMean);
      }
      for (int64_t i = 0; i < std::ssize(results); ++i) {
        out.copyIn(i * lanes.count() + index, 1, DType::kFloat64, &results[i]);
      }
    }
  });
}

}  // namespace mdarray
