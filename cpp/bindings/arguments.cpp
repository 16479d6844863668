#include "arguments.hpp"

#include <pybind11/stl.h>

#include <algorithm>

namespace springbed::bindings {
namespace {

using Numpy = py::detail::npy_api;

py::object as_tuple(const std::optional<Place>& place) {
  return place ? py::tuple(py::cast(*place)) : py::object(py::none());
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
  const auto first_outside = active_instruction_set().first_outside;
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

py::object helper(const std::string& module, const char* name) {
  return py::module_::import(("springbed._base." + module).c_str()).attr(name);
}

Array Arguments::number(double value) {
  return scalar(count_ < numbers_.size() ? numbers_[count_++] = value
                                         : more_numbers_.emplace_front(value));
}

Array Arguments::view(const Quantity& quantity, py::handle value, bool in_item) {
  PyObject* const object = value.ptr();
  if (quantity.type == Quantity::choice) {
    for (std::size_t i = 0; i < quantity.choices.size() && PyUnicode_Check(object); ++i) {
      // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): choices are literals
      if (PyUnicode_CompareWithASCIIString(object, quantity.choices[i].data()) == 0)
        return number(static_cast<double>(i));
    }
    helper("errors", "one_of")(quantity.name, value,
                               std::vector(quantity.choices.begin(), quantity.choices.end()));
  }
  if (quantity.type == Quantity::flag) {
    if (PyBool_Check(object)) return number(object == Py_True ? 1 : 0);
    value =
        keep(helper("arrays", "as_flags")(quantity.name, value, quantity.axis) * py::float_(1.0));
    return view({quantity.name}, value);
  }
  // A subclass of float or of ndarray may carry a unit or a mask.
  if (PyFloat_CheckExact(object) || PyLong_CheckExact(object) ||
      std::string_view(Py_TYPE(object)->tp_name) == "numpy.float64") {
    const double real = PyFloat_Check(object) ? PyFloat_AS_DOUBLE(object) : PyLong_AsDouble(object);
    if (real != -1 || PyErr_Occurred() == nullptr) return number(real);
    PyErr_Clear();
  }
  if (Py_TYPE(object) != Numpy::get().PyArray_Type_ ||
      !is_float64(py::reinterpret_borrow<py::array>(value)))
    value = keep(helper("arrays", "as_real")(quantity.name, value));
  const auto array = py::reinterpret_borrow<py::array>(value);
  return {static_cast<const double*>(array.data()),
          array.shape(),
          array.strides(),
          static_cast<std::uint8_t>(array.ndim()),
          in_item && quantity.lengths.empty(),
          false};
}

py::object checked_copy(const Quantity& quantity, py::handle value, bool in_item) {
  if (quantity.type == Quantity::flag)
    return helper("arrays", "as_flags")(quantity.name, value, quantity.axis);
  Arguments arguments;
  const Array array = arguments.view(quantity, value, in_item);
  if (quantity.type == Quantity::choice) return py::reinterpret_borrow<py::object>(value);
  py::object copy = dense_copy(quantity, value);
  if (copy && !quantity.is_increasing) return copy;
  if (const auto fault = inspect(quantity, array)) throw Fault(*fault);
  if (copy) return copy;
  if (array.rank == 0) return py::float_(*array.data);
  return helper("arrays", "frozen_copy")(quantity.name, value);
}

py::object exception_for(const Fault& fault) {
  static constexpr std::array kinds{"InputError", "SolveError", "RangeWarning"};
  const py::object error = helper("errors", kinds[fault.kind])(fault.text());
  py::list phrases;
  for (const auto& [text, index] : fault.phrases)
    phrases.append(py::make_tuple(text, as_tuple(index)));
  error.attr("_phrases") = py::tuple(phrases);
  error.attr("case") = as_tuple(fault.place);
  if (!fault.input.empty()) error.attr("input") = fault.input;
  if (fault.item != no_item) error.attr("item") = fault.item;
  if (fault.condition != nullptr) error.attr("_cause") = fault.condition->text;
  return error;
}

}  // namespace springbed::bindings
