// Turns Python values into the core's array views.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include "batch/batch.hpp"

namespace springbed::bindings {

namespace py = pybind11;

/// One argument, kept alive for as long as its view is in use.
class Argument {
 public:
  /// Floats and float64 arrays are read in place. All else goes through springbed._arrays.
  Array bind(const Quantity& quantity, py::handle value);

 private:
  double scalar_ = 0;
  py::object converted_;
};

/// Beyond this, springbed._memory is asked whether there is room.
inline constexpr Index bytes_that_always_fit = 100'000'000;

bool is_float64(const py::array& array);

/// Makes an array read-only.
void freeze(py::handle array);

/// Checks a value, and returns it as a float or as a read-only array of its own.
py::object checked_copy(const Quantity& quantity, py::handle value);

void bind_kernel(py::module_& module);
void bind_text(py::module_& module);

}  // namespace springbed::bindings
