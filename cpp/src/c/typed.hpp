// How the typed functions hand their arguments to a method, each by its declaration.
#pragma once

#include <cstring>
#include <initializer_list>

#include "batch/call.hpp"
#include "c/status.hpp"
#include "springbed/values.hpp"

namespace springbed::c {

/// A call over `count` cases, with the caller's buffers for results.
class Typed final : Host {
 public:
  struct Input {
    const Quantity& quantity;
    springbed_values values;
    std::size_t length = 1;  // of each case's row, if it has one
    Index step = 1;
  };
  struct Output {
    const Quantity& quantity;
    double* data;
  };

  Typed(std::string_view method, std::size_t count)
      : call_(*find_method(method)), count_(checked_count(count)) {}

  /// Unless `in_every_case`, an input that the cases share has no axis for them.
  Typed& set(std::initializer_list<Input> inputs, bool in_every_case = true) {
    static constexpr double nothing = 0;
    for (const auto& [quantity, values, length, step] : inputs) {
      const std::size_t place = find(quantity);
      View& view = views_[place] = {{count_, checked_count(length)}, {0, 0}, 0};
      const double* data = length == 0 ? &nothing : values.data;
      if (data == detail::carried()) {
        std::memcpy(&view.carried, &values.stride, sizeof values.stride);
        data = &view.carried;
      } else {
        view.strides = {values.stride * item_size, step * item_size};
      }
      // One case has no index in messages.
      const int first = count_ == 1 || (view.strides[0] == 0 && !in_every_case) ? 1 : 0;
      const auto rank = static_cast<std::uint8_t>((quantity.axis.empty() ? 1 : 2) - first);
      if (data != nullptr)
        call_.set(place, {data, &view.lengths[first], &view.strides[first], rank, false, false});
    }
    return *this;
  }

  /// One more thing of a list that all cases share.
  void add(const Quantity& quantity, const double* data, std::initializer_list<Index> shape = {}) {
    call_.add(find(quantity), shapes_.take({}, shape).view(data));
  }

  Typed& choose(const Quantity& quantity, const char* choice) {
    if (choice != nullptr) call_.choose(find(quantity), choice);
    return *this;
  }

  springbed_status run(std::initializer_list<Output> outputs, springbed_message* message) {
    outputs_ = outputs;
    if (count_ > 0) call_.run(*this, {});
    return report(call_.faults(), message);
  }

 private:
  struct View {
    std::array<Index, 2> lengths, strides;
    double carried;
  };

  [[nodiscard]] std::size_t find(const Quantity& quantity) const {
    const std::size_t place = call_.method().find_input(quantity.name);
    if (place == nowhere) throw std::logic_error(std::string(quantity.name) + " is no input");
    return place;
  }

  void provide(std::span<const Index> /*cases*/, std::span<Request> requests) override {
    for (Request& request : requests) {
      for (const auto& [quantity, data] : outputs_) {
        if (quantity.name == call_.method().results[request.result].full_name())
          request.data = data;
      }
    }
  }

  Call call_;
  Index count_;
  std::array<View, max_operands> views_;
  Store shapes_;
  std::span<const Output> outputs_;
};

/// Where results go, which an empty batch does not need.
inline double* buffer(const char* name, double* pointer, std::size_t count) {
  return count == 0 ? pointer : required(name, pointer);
}

}  // namespace springbed::c
