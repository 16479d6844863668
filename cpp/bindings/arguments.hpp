// Turns Python values into the core's array views, and the core's faults into Python's.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <forward_list>

#include "batch/call.hpp"

namespace springbed::bindings {

namespace py = pybind11;

/// A function of the module springbed._base.<module>.
py::object helper(const std::string& module, const char* name);

/// A call's arguments, kept alive for as long as their views are in use.
class Arguments {
 public:
  /// Floats and float64 arrays are read in place. All else goes through springbed._base.arrays.
  /// `in_item` says that the value is a field of one thing of a list.
  Array view(const Quantity& quantity, py::handle value, bool in_item = false);
  py::handle keep(py::object object) { return kept_.emplace_front(std::move(object)); }

 private:
  Array number(double value);

  std::array<double, max_operands> numbers_;
  std::size_t count_ = 0;
  std::forward_list<double> more_numbers_;
  std::forward_list<py::object> kept_;
};

/// Beyond this, springbed._base.memory is asked whether there is room.
inline constexpr Index bytes_that_always_fit = 100'000'000;

bool is_float64(const py::array& array);

/// Makes an array read-only.
void freeze(py::handle array);

/// Checks a value, and returns it as a scalar or as a read-only array of its own.
py::object checked_copy(const Quantity& quantity, py::handle value, bool in_item);

/// An InputError, a SolveError or a RangeWarning.
py::object exception_for(const Fault& fault);

void bind_method(py::module_& module);
void bind_text(py::module_& module);

}  // namespace springbed::bindings
