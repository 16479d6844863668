// Any method by name, over springbed_open. It copies what it is given, and throws for an error.
#pragma once

#include <list>
#include <map>
#include <memory>
#include <vector>

#include "springbed/errors.hpp"

namespace springbed {
inline namespace v2 {

class Call {
 public:
  using Values = std::vector<double>;
  using Shape = std::vector<std::size_t>;

  explicit Call(const char* method) : call_(nullptr, springbed_close) {
    springbed_message message;
    call_.reset(springbed_open(method, &message));
    if (!call_) throw InputError(message.text);
  }

  Call& set(const char* input, double value) { return give(springbed_set, input, {value}, {}); }
  /// In C order, and along one axis unless there is a `shape`.
  Call& set(const char* input, Values values, Shape shape = {}) {
    if (shape.empty()) shape = {values.size()};
    return give(springbed_set, input, std::move(values), shape);
  }
  /// Appends to a list.
  Call& add(const char* input, Values values, Shape shape = {}) {
    if (shape.empty()) shape = {values.size()};
    return give(springbed_add, input, std::move(values), shape);
  }
  Call& choose(const char* input, const char* choice) {
    checked(springbed_choose, handle(), input, choice);
    return *this;
  }
  /// Takes the inputs that are not set from a call that has been run.
  Call& use(const Call& solved) {
    checked(springbed_use, handle(), solved.handle());
    return *this;
  }

  /// Returns the text of any range warning.
  std::string run(int workers = 1) { return checked(springbed_run, handle(), workers); }

  [[nodiscard]] Values get(const char* result) const {
    std::size_t count = 0;
    const double* const values = found(springbed_get(handle(), result, &count), result);
    return {values, values + count};
  }
  [[nodiscard]] Shape shape(const char* result) const {
    std::size_t rank = 0;
    const std::size_t* const lengths = found(springbed_shape(handle(), result, &rank), result);
    return {lengths, lengths + rank};
  }

  /// For the rest of the C interface.
  [[nodiscard]] springbed_call* handle() const { return call_.get(); }

 private:
  Call& give(decltype(springbed_set)* function, const char* input, Values values,
             const Shape& shape) {
    double count = 1;
    for (const std::size_t length : shape) count *= static_cast<double>(length);
    if (count != static_cast<double>(values.size()))
      throw InputError(std::string(input) + " does not have as many values as its shape");
    checked(function, handle(), input, values.data(), shape.size(), shape.data());
    if (function == springbed_set) copies_[input].clear();
    copies_[input].push_back(std::move(values));
    return *this;
  }

  template <class T>
  static const T* found(const T* data, const char* result) {
    if (data == nullptr) throw InputError(std::string("the latest run has no result ") + result);
    return data;
  }

  std::map<std::string, std::list<Values>> copies_;
  std::unique_ptr<springbed_call, decltype(&springbed_close)> call_;
};

}  // namespace v2
}  // namespace springbed
