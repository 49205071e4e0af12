// The arguments of a call to a kernel.
//
// Reading a JavaScript value through Node-API costs as much as a small kernel, so the caller writes
// every number into one Float64Array, the argument buffer, and passes that followed by the memory
// of each array and by each handle. An array takes [dtype, byteOffset, rank, (length, stride) for
// each axis]. Nothing that is passed is trusted.
#pragma once

#include <cstdint>
#include <span>

#include "bindings/handle.h"
#include "kernels/array_view.h"
#include "kernels/elementwise/ops.h"

namespace mdarray {

[[noreturn]] void refuse(const char* message);

// JavaScript sees a TypeError. The library checks first, so only a direct caller of the addon does.
inline void require(bool condition, const char* message) {
  if (!condition) [[unlikely]] {
    refuse(message);
  }
}

// It knows nothing of JavaScript, so it serves on any thread.
class ArgumentReader {
 public:
  // Each of these takes the next argument, and throws if it is not of that kind.
  double number() {
    require(next_ != end_, "the argument buffer is too short");
    return *next_++;
  }

  int64_t integer(int64_t least, int64_t most) {
    const double value = number();
    require(
        value >= static_cast<double>(least) && value <= static_cast<double>(most) && value < 0x1p63,
        "an integer is out of range");
    const auto whole = static_cast<int64_t>(value);
    require(static_cast<double>(whole) == value, "expected an integer");
    return whole;
  }

  bool flag() { return integer(0, 1) != 0; }

  // 32 bits, such as one for each axis.
  uint32_t bits() { return static_cast<uint32_t>(integer(0, UINT32_MAX)); }

  // 64 bits, which take two numbers: the high half and the low.
  uint64_t word() {
    const uint64_t high = bits();
    return high << 32 | bits();
  }

  template <class Enum>
  Enum choice(Enum last) {
    return static_cast<Enum>(integer(0, static_cast<int64_t>(last)));
  }

  DType dtype() { return choice(DType::kComplex128); }

  const Op& op() {
    const OpTable& table = opTable();
    return table[integer(0, std::ssize(table) - 1)];
  }

  // (rank, lengths…) as a view without memory or strides.
  ArrayView shape();

  // A view with every element aligned and inside its buffer.
  ArrayView array();

  // `count` adjacent elements, aligned and inside their buffer, of which only the byte offset is
  // sent.
  std::byte* elements(DType dtype, int64_t count);

  // An array that must be contiguous and of T.
  template <class T>
  std::span<T> span() {
    const ArrayView view = array();
    require(view.dtype == kDTypeOf<std::remove_const_t<T>> && view.isContiguous(),
            "expected a contiguous array of another dtype");
    return {view.as<T>(), static_cast<size_t>(view.size)};
  }

  // The object of an open handle. It lasts as long as the call.
  template <class T>
  const T& handle() {
    const T* object = nextHandle().as<T>();
    require(object != nullptr, "expected an open handle of the right type");
    return *object;
  }

 protected:
  explicit ArgumentReader(std::span<const std::byte> numbers);
  ~ArgumentReader() = default;

 private:
  virtual std::span<std::byte> nextMemory() = 0;
  virtual const Handle& nextHandle() = 0;

  // Volatile, so that what is checked is what is used even if another thread rewrites them.
  const volatile double* next_;
  const volatile double* end_;
};

// The base of each struct in contract.h, whose members read themselves from `in`.
struct Arguments {
  ArgumentReader& in;
};

template <int kMost>
struct ArrayList {
  ArrayList(ArgumentReader& in, int count) : size(count) {
    // Built in place: copying a view would take as long as a small operation.
    for (int i = 0; i < count; ++i) new (&items[i]) ArrayView(in.array());
  }

  const ArrayView* begin() const { return items; }
  const ArrayView* end() const { return items + size; }

  int size;
  ArrayView items[kMost];
};

// An array of numbers as the whole structs of the contract's `fields` that it holds.
template <class Fields, class T>
auto asFields(std::span<T> numbers) {
  using Item = std::conditional_t<std::is_const_v<T>, const Fields, Fields>;
  return std::span(reinterpret_cast<Item*>(numbers.data()), numbers.size_bytes() / sizeof(Fields));
}

}  // namespace mdarray
