// A native object that outlives the call that made it.
#pragma once

#include <memory>
#include <utility>

namespace mdarray {

// Shares an object and knows its type. JavaScript holds one until it is closed or collected, or its
// worker ends; a background job holds its own. The object is const, as threads may use it at once.
class Handle {
 public:
  Handle() = default;

  template <class T>
  explicit Handle(std::shared_ptr<const T> object) : type_(&tag<T>), object_(std::move(object)) {}

  explicit operator bool() const { return object_ != nullptr; }

  // Null unless the object is a T.
  template <class T>
  const T* as() const {
    return type_ == &tag<T> ? static_cast<const T*>(object_.get()) : nullptr;
  }

 private:
  // Its address stands for T. Not const, since a linker may merge equal constants.
  template <class T>
  static inline char tag;

  const void* type_ = nullptr;
  std::shared_ptr<const void> object_;
};

}  // namespace mdarray
