#include "kernels/random/draws.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "kernels/walk/flat_view.h"
#include "runtime/thread_pool.h"

// Each function draws from a local copy of the generator, which the compiler can keep in registers.

namespace mdarray {
namespace {

constexpr int64_t kUniformGrain = 1 << 14;

// Marsaglia and Tsang's ziggurat: the half bell is covered by layers of equal area. Layer 0 is the
// base, with the tail; the others run from the narrowest, at the top, to the widest.
class Ziggurat {
 public:
  Ziggurat() {
    using Real = long double;
    const auto bell = [](Real x) { return std::exp(-x * x / 2); };
    const Real tail = std::sqrt(std::numbers::pi_v<Real> / 2) *
                      std::erfc(kTailStart / std::numbers::sqrt2_v<Real>);
    const Real area = kTailStart * bell(kTailStart) + tail;
    const auto layer = [](Real width, Real core, Real height) {
      return Layer{static_cast<int64_t>(core / width * kSteps), static_cast<double>(width / kSteps),
                   static_cast<double>(height)};
    };
    layers_[0] = layer(area / bell(kTailStart), kTailStart, 1);
    Real width = kTailStart;
    for (int i = kLayerCount - 1; i > 0; --i) {
      const Real above = i > 1 ? std::sqrt(-2 * std::log(area / width + bell(width))) : 0;
      layers_[i] = layer(width, above, bell(width));
      width = above;
    }
  }

  double draw(Pcg64& generator) const {
    while (true) {
      // From the lowest bits up: 8 for the layer, 1 for the sign and 52 for the distance.
      const uint64_t bits = generator.next64();
      const auto index = bits % kLayerCount;
      const auto steps = static_cast<int64_t>((bits >> 9) % kSteps);
      const Layer& layer = layers_[index];
      const double x = withSign(static_cast<double>(steps) * layer.step, bits >> 8);
      if (steps < layer.coreSteps) [[likely]] {
        return x;
      }
      if (index == 0) return withSign(drawTail(generator), steps >> 8);
      const double rise = layers_[index - 1].height - layer.height;
      if (rise * generator.nextDouble() + layer.height < std::exp(-0.5 * x * x)) return x;
    }
  }

 private:
  static constexpr int kLayerCount = 256;
  static constexpr uint64_t kSteps = uint64_t{1} << 52;
  // The one value for which the top layer ends at the peak.
  static constexpr long double kTailStart = 3.6541528853610087963519472518L;

  struct Layer {
    int64_t coreSteps;  // Within these, the layer is wholly under the curve.
    double step;
    double height;  // Of the curve at the layer's outer edge.
  };

  static double withSign(double magnitude, uint64_t lowestBit) {
    return std::bit_cast<double>(std::bit_cast<uint64_t>(magnitude) ^ lowestBit << 63);
  }

  static double drawTail(Pcg64& generator) {
    constexpr auto kStart = static_cast<double>(kTailStart);
    while (true) {
      const double x = -std::log1p(-generator.nextDouble()) / kStart;
      const double y = -std::log1p(-generator.nextDouble());
      if (2 * y > x * x) return kStart + x;
    }
  }

  Layer layers_[kLayerCount];
};

// Lemire's method: the high half of a product, drawn again where the low half shows a bias.
template <class Narrow, class Wide, class Next>
Narrow drawUpTo(Narrow reach, Next next) {
  if (reach == std::numeric_limits<Narrow>::max()) return next();
  const Narrow count = reach + 1;
  Wide product = Wide{next()} * count;
  if (static_cast<Narrow>(product) < count) {
    const Narrow biased = -count % count;
    while (static_cast<Narrow>(product) < biased) product = Wide{next()} * count;
  }
  return static_cast<Narrow>(product >> std::numeric_limits<Narrow>::digits);
}

}  // namespace

void drawUniform(Pcg64& generator, std::span<double> out, double shift, double scale) {
  parallelFor(std::ssize(out), kUniformGrain, [&](int64_t begin, int64_t end) {
    Pcg64 ahead = generator;
    ahead.skip(begin);
    Pcg64 local = ahead;
    for (double& value : out.subspan(begin, end - begin))
      value = shift + scale * local.nextDouble();
  });
  generator.skip(out.size());
}

void drawUniform(Pcg64& generator, std::span<float> out, double shift, double scale) {
  Pcg64 local = generator;
  for (float& value : out) value = static_cast<float>(shift + scale * local.nextFloat());
  generator = local;
}

void drawNormal(Pcg64& generator, std::span<double> out, double shift, double scale) {
  static const Ziggurat ziggurat;
  Pcg64 local = generator;
  for (double& value : out) value = shift + scale * ziggurat.draw(local);
  generator = local;
}

void drawIntegers(Pcg64& generator, const ArrayView& out, uint64_t least, uint64_t reach) {
  const FlatView target(out);
  Pcg64 local = generator;
  uint64_t buffer[kBlockLength];
  for (int64_t begin = 0; begin < out.size; begin += kBlockLength) {
    const std::span block(buffer, std::min(kBlockLength, out.size - begin));
    if (reach == 0) {
      std::ranges::fill(block, least);
    } else if (reach <= UINT32_MAX) {
      for (uint64_t& value : block) {
        value = least + drawUpTo<uint32_t, uint64_t>(reach, [&] { return local.next32(); });
      }
    } else {
      for (uint64_t& value : block) {
        value =
            least + drawUpTo<uint64_t, unsigned __int128>(reach, [&] { return local.next64(); });
      }
    }
    target.copyIn(begin, std::ssize(block), DType::kUint64, buffer);
  }
  generator = local;
}

// Fisher and Yates's shuffle. Partners are drawn a batch ahead of the swaps, so that a rejected
// draw costs no branch and the memory of each partner is on its way.
void drawPermutation(Pcg64& generator, std::span<int32_t> out) {
  constexpr int64_t kBatchLength = 64;
  Pcg64 local = generator;
  for (size_t i = 0; i < out.size(); ++i) out[i] = static_cast<int32_t>(i);
  for (int64_t last = std::ssize(out) - 1; last > 0;) {
    uint32_t partners[kBatchLength];
    // A batch ends where the indices get shorter by a bit.
    const uint64_t topBit = std::bit_floor(static_cast<uint64_t>(last));
    const int64_t count = std::min<int64_t>(kBatchLength, last - topBit + 1);
    for (int64_t i = 0; i < count;) {
      partners[i] = local.next32() & (2 * topBit - 1);
      i += partners[i] <= last - i;
    }
    for (int64_t i = 0; i < count; ++i) __builtin_prefetch(&out[partners[i]], 1);
    for (int64_t i = 0; i < count; ++i) std::swap(out[last--], out[partners[i]]);
  }
  generator = local;
}

}  // namespace mdarray
