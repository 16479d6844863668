#include "arguments.hpp"

#include <algorithm>
#include <vector>

#include "batch/dispatch.hpp"

namespace springbed::bindings {
namespace {

using Numpy = py::detail::npy_api;

py::object call_helper(const char* name, const Quantity& quantity, py::handle value) {
  return py::module_::import("springbed._arrays").attr(name)(quantity.name, value);
}

/// A read-only copy of a plain, dense array of moderate size, checked piece by piece while that is
/// in the cache. It is null for anything else, and if a value is out of range.
py::object dense_copy(const Quantity& quantity, py::handle value) {
  if (Py_TYPE(value.ptr()) != Numpy::get().PyArray_Type_) return {};
  const auto array = py::reinterpret_borrow<py::array>(value);
  if (!is_float64(array) || (array.flags() & py::array::c_style) == 0 || array.ndim() == 0 ||
      array.nbytes() > bytes_that_always_fit)
    return {};
  py::array_t<double> copy(std::vector(array.shape(), array.shape() + array.ndim()));
  const auto* const from = static_cast<const double*>(array.data());
  double* const to = copy.mutable_data();
  const auto first_outside = active_instruction_set().catalog().first_outside;
  constexpr Index piece = 1024;
  for (Index first = 0, size = array.size(); first < size; first += piece) {
    const Index count = std::min(piece, size - first);
    std::copy_n(from + first, count, to + first);
    if (first_outside(quantity.range, to + first, count) < count) return {};
  }
  freeze(copy);
  return copy;
}

}  // namespace

void freeze(py::handle array) {
  py::detail::array_proxy(array.ptr())->flags &= ~Numpy::NPY_ARRAY_WRITEABLE_;
}

bool is_float64(const py::array& array) {
  return py::isinstance<py::array_t<double>>(array) &&
         (array.flags() & Numpy::NPY_ARRAY_ALIGNED_) != 0;
}

Array Argument::bind(const Quantity& quantity, py::handle value) {
  PyObject* const object = value.ptr();
  // A subclass of float or of ndarray may carry a unit or a mask.
  if (PyFloat_CheckExact(object) || PyLong_CheckExact(object) ||
      std::string_view(Py_TYPE(object)->tp_name) == "numpy.float64") {
    scalar_ = PyFloat_Check(object) ? PyFloat_AS_DOUBLE(object) : PyLong_AsDouble(object);
    if (scalar_ != -1 || PyErr_Occurred() == nullptr) return {&scalar_};
    PyErr_Clear();
  }
  if (value.is_none() && quantity.is_optional) return {};

  if (Py_TYPE(object) != Numpy::get().PyArray_Type_ ||
      !is_float64(py::reinterpret_borrow<py::array>(value))) {
    value = converted_ = call_helper("as_real", quantity, value);
  }
  const auto array = py::reinterpret_borrow<py::array>(value);
  return {static_cast<const double*>(array.data()),
          {array.shape(), static_cast<std::size_t>(array.ndim())},
          array.strides()};
}

py::object checked_copy(const Quantity& quantity, py::handle value) {
  Argument argument;
  const Array array = argument.bind(quantity, value);
  if (py::object copy = dense_copy(quantity, value)) return copy;
  check(quantity, array);
  if (array.data == nullptr) return py::none();
  if (array.shape.empty()) return py::float_(*array.data);
  return call_helper("frozen_copy", quantity, value);
}

}  // namespace springbed::bindings
