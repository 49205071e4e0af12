#pragma once

#include <utility>

namespace mdarray {

template <class Signature>
class FunctionRef;

// A borrowed callable. Unlike std::function it never allocates; it must not outlive its target.
template <class Result, class... Args>
class FunctionRef<Result(Args...)> {
 public:
  template <class Callable>
  FunctionRef(const Callable& callable)
      : target_(&callable), invoke_([](const void* target, Args... args) -> Result {
          return (*static_cast<const Callable*>(target))(std::forward<Args>(args)...);
        }) {}

  Result operator()(Args... args) const { return invoke_(target_, std::forward<Args>(args)...); }

 private:
  const void* target_;
  Result (*invoke_)(const void*, Args...);
};

}  // namespace mdarray
