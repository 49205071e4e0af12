#include "bindings/task.h"

#include <cstring>
#include <mutex>
#include <stdexcept>
#include <vector>

#include "bindings/bindings.h"
#include "bindings/call.h"
#include "bindings/external_blocks.h"
#include "bindings/wrapped_handles.h"
#include "runtime/cancellation.h"
#include "runtime/job_queue.h"

namespace mdarray {
namespace {

constexpr size_t kBufferArgument = 2;

// A memory with its block, or else a handle.
struct Held {
  std::span<std::byte> bytes;
  std::shared_ptr<Block> block;
  Handle handle;
};

Held hold(napi_env env, napi_value value) {
  if (const Handle& handle = handleOf(env, value)) return {{}, nullptr, handle};
  const std::span<std::byte> bytes = bytesOf(env, value);
  Held held{bytes, findBlock(bytes.data()), {}};
  require(held.block != nullptr, "expected a buffer from allocateBlock");
  return held;
}

class HeldReader final : public ArgumentReader {
 public:
  HeldReader(std::span<const double> numbers, std::span<const Held> held)
      : ArgumentReader(std::as_bytes(numbers)), held_(held) {}

 private:
  const Held& next() {
    require(taken_ < held_.size(), "an argument is missing");
    return held_[taken_++];
  }

  std::span<std::byte> nextMemory() override { return next().bytes; }
  const Handle& nextHandle() override { return next().handle; }

  std::span<const Held> held_;
  size_t taken_ = 0;
};

// One call of a task. The queue and the callback share it, and either may let go first.
class TaskJob final : public Job {
 public:
  TaskJob(Task task, int64_t cost, const Napi::CallbackInfo& info) : Job(cost), task_(task) {
    const std::span<std::byte> numbers = bytesOf(info.Env(), info[kBufferArgument]);
    numbers_.resize(numbers.size() / sizeof(double));
    require(!numbers_.empty(), "the argument buffer is too short");
    std::memcpy(numbers_.data(), numbers.data(), numbers_.size() * sizeof(double));
    for (size_t i = kBufferArgument + 1; i < info.Length(); ++i) {
      held_.push_back(hold(info.Env(), info[i]));
    }
  }

  // The event loop stays alive until the callback has been called, or disconnect() has.
  static void connect(const std::shared_ptr<TaskJob>& job, const Napi::Function& callback) {
    auto holder = std::make_unique<std::shared_ptr<TaskJob>>(job);
    const napi_finalize finalize = [](napi_env, void* data, void*) {
      const std::unique_ptr<std::shared_ptr<TaskJob>> held(
          static_cast<std::shared_ptr<TaskJob>*>(data));
      (*held)->forgetCallback();
    };
    const Napi::Env env = callback.Env();
    const napi_status status = napi_create_threadsafe_function(
        env, callback, nullptr, Napi::String::New(env, "mdarray"), 0, 1, holder.get(), finalize,
        job.get(), deliver, &job->callback_);
    if (status != napi_ok) throw std::runtime_error("the environment takes no more work");
    static_cast<void>(holder.release());
  }

  void disconnect() { napi_release_threadsafe_function(callback_, napi_tsfn_release); }

  void run() noexcept override {
    compute();
    report();
  }

  void cancel(napi_env env) {
    if (cancelJob(*this)) {
      errorCode_ = "ECANCELED";
      report();
    }
    const std::lock_guard lock(mutex_);
    if (callback_) napi_unref_threadsafe_function(env, callback_);
  }

 private:
  void report() {
    const std::lock_guard lock(mutex_);
    // A function that is closing has already dropped this thread's hold on it.
    if (callback_ &&
        napi_call_threadsafe_function(callback_, nullptr, napi_tsfn_nonblocking) != napi_closing) {
      disconnect();
    }
  }

  // The callback has been called, or its environment is ending.
  void forgetCallback() {
    cancelJob(*this);
    const std::lock_guard lock(mutex_);
    callback_ = nullptr;
  }

  void compute() noexcept {
    try {
      HeldReader reader(numbers_, held_);
      result_ = task_(reader);
    } catch (const Cancelled&) {
      errorCode_ = "ECANCELED";
    } catch (const std::bad_alloc&) {
      errorCode_ = "ENOMEM";
    } catch (const std::length_error&) {
      errorCode_ = "ENOMEM";
    } catch (const std::exception& error) {
      errorCode_ = "EINVAL";
      errorMessage_ = error.what();
    }
  }

  // Plain Node-API, whose failures can be passed over: a worker may be ended at any point in here.
  static void deliver(napi_env env, napi_value callback, void* context, void* /*data*/) {
    if (env == nullptr) return;
    const TaskJob& job = *static_cast<const TaskJob*>(context);
    napi_value arguments[3] = {};
    napi_value receiver = nullptr;
    const bool isReady =
        napi_get_undefined(env, &receiver) == napi_ok &&
        napi_create_double(env, job.result_, &arguments[0]) == napi_ok &&
        napi_create_string_utf8(env, job.errorCode_, NAPI_AUTO_LENGTH, &arguments[1]) == napi_ok &&
        napi_create_string_utf8(env, job.errorMessage_.c_str(), NAPI_AUTO_LENGTH, &arguments[2]) ==
            napi_ok;
    if (isReady)
      napi_call_function(env, receiver, callback, std::size(arguments), arguments, nullptr);
  }

  Task task_;
  std::vector<double> numbers_;
  std::vector<Held> held_;
  double result_ = 0;
  const char* errorCode_ = "";
  std::string errorMessage_;
  std::mutex mutex_;
  napi_threadsafe_function callback_ = nullptr;  // Null once its environment has ended.
};

// Weak, so that a job's memory goes as soon as it has ended.
using JobTicket = std::weak_ptr<TaskJob>;

void cancel(const Napi::CallbackInfo& info) {
  const auto* ticket = handleOf(info.Env(), info[0]).as<JobTicket>();
  require(ticket != nullptr, "expected an open handle of the right type");
  if (const auto job = ticket->lock()) job->cancel(info.Env());
}

}  // namespace

Napi::Value startTask(Task task, const Napi::CallbackInfo& info) {
  require(info[0].IsFunction() && info[1].IsNumber(), "expected a callback and a cost");
  const auto job = std::make_shared<TaskJob>(task, info[1].As<Napi::Number>().Int64Value(), info);
  const Napi::Value ticket = wrapHandle(info.Env(), Handle(std::make_shared<const JobTicket>(job)));
  TaskJob::connect(job, info[0].As<Napi::Function>());
  try {
    enqueueJob(job);
  } catch (...) {
    job->disconnect();
    throw;
  }
  return ticket;
}

void exposeJobs(Napi::Object exports) { expose<cancel>(exports, "cancelJob"); }

}  // namespace mdarray
