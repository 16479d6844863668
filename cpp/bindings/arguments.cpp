#include "arguments.hpp"

#include <pybind11/stl.h>

#include <algorithm>
#include <optional>

namespace springbed::bindings {
namespace {

using Numpy = py::detail::npy_api;

py::object as_tuple(const std::optional<Place>& place) {
  return place ? py::tuple(py::cast(*place)) : py::object(py::none());
}

/// A subclass of float may carry a unit, so it is none.
std::optional<double> plain_number(PyObject* object) {
  if (PyFloat_CheckExact(object)) return PyFloat_AS_DOUBLE(object);
  if (!PyLong_CheckExact(object)) {
    if (!PyFloat_Check(object) || std::string_view(Py_TYPE(object)->tp_name) != "numpy.float64")
      return {};
    return PyFloat_AS_DOUBLE(object);
  }
  const double number = PyLong_AsDouble(object);
  if (number != -1 || PyErr_Occurred() == nullptr) return number;
  PyErr_Clear();
  return {};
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

/// A read-only array of a short list or tuple of plain numbers, or else null.
py::object short_list(py::handle value) {
  constexpr Index longest = 64;
  PyObject* const object = value.ptr();
  if (!PyList_CheckExact(object) && !PyTuple_CheckExact(object)) return {};
  const std::span items(PySequence_Fast_ITEMS(object), PySequence_Fast_GET_SIZE(object));
  if (std::ssize(items) > longest) return {};
  std::array<double, longest> numbers;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::optional<double> number = plain_number(items[i]);
    if (!number) return {};
    numbers[i] = *number;
  }
  const Numpy& numpy = Numpy::get();
  const Py_intptr_t size = std::ssize(items);
  auto array = py::reinterpret_steal<py::array>(numpy.PyArray_NewFromDescr_(
      numpy.PyArray_Type_, numpy.PyArray_DescrFromType_(Numpy::NPY_DOUBLE_), 1, &size, nullptr,
      nullptr, 0, nullptr));
  if (!array) throw py::error_already_set();
  std::copy_n(numbers.begin(), size, static_cast<double*>(array.mutable_data()));
  freeze(array);
  return array;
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
    return view({quantity.name}, value, in_item);  // a plain array by now
  }
  if (const std::optional<double> real = plain_number(object)) return number(*real);
  // A subclass of ndarray may carry a unit or a mask.
  if (Py_TYPE(object) != Numpy::get().PyArray_Type_ ||
      !is_float64(py::reinterpret_borrow<py::array>(value))) {
    if (!PyList_CheckExact(object) && !PyTuple_CheckExact(object))
      foreign_.push_front({&quantity, in_item, py::reinterpret_borrow<py::object>(value)});
    value = keep(helper("arrays", "as_real")(quantity.name, value));
  }
  const auto array = py::reinterpret_borrow<py::array>(value);
  return {static_cast<const double*>(array.data()),
          array.shape(),
          array.strides(),
          static_cast<std::uint8_t>(array.ndim()),
          in_item && quantity.lengths.empty(),
          false};
}

void Arguments::compare_labels() const {
  if (foreign_.empty() || std::next(foreign_.begin()) == foreign_.end()) return;
  py::list values;
  for (const auto& [quantity, in_item, value] : foreign_)
    values.insert(
        0, py::make_tuple(py::cast(quantity, py::return_value_policy::reference), in_item, value));
  helper("labels", "require_alike")(values);
}

py::object checked_copy(const Quantity& quantity, py::handle value, bool in_item) {
  if (quantity.type == Quantity::flag) {
    if (PyBool_Check(value.ptr())) return py::reinterpret_borrow<py::object>(value);
    return helper("arrays", "as_flags")(quantity.name, value, quantity.axis);
  }
  const py::object listed = quantity.type == Quantity::choice ? py::object() : short_list(value);
  if (listed) value = listed;
  Arguments arguments;
  const Array array = arguments.view(quantity, value, in_item);
  if (quantity.type == Quantity::choice) return py::reinterpret_borrow<py::object>(value);
  py::object copy = listed ? listed : dense_copy(quantity, value);
  if (copy && !listed && !quantity.is_increasing) return copy;
  if (const auto fault = inspect(quantity, array)) throw Fault(*fault);
  if (copy) return copy;
  if (array.rank == 0) return py::float_(*array.data);
  return helper("arrays", "frozen_copy")(quantity.name, value);
}

py::object FieldChecker::operator()(const py::dict& values) const {
  py::dict shapes;
  for (const Field& field : fields_) {
    py::object value = values[field.name];
    if (value.is_none() && field.stand_in.is_none()) continue;
    if (value.is_none() && !field.stand_in.is(field.name)) value = values[field.stand_in];
    const py::object copy = checked_copy(*field.quantity, value, in_item_);
    values[field.name] = copy;
    if (Py_TYPE(copy.ptr()) != Numpy::get().PyArray_Type_) continue;
    const auto array = py::reinterpret_borrow<py::array>(copy);
    if (array.ndim() <= field.own_axes) continue;
    shapes[py::cast(field.quantity->name)] = py::tuple(
        py::cast(std::vector(array.shape(), array.shape() + array.ndim() - field.own_axes)));
  }
  return shapes;
}

py::object exception_for(const Fault& fault) {
  static constexpr std::array kinds{"InputError", "SolveError", "RangeWarning"};
  const py::object error = helper("errors", kinds[fault.kind])(fault.text());
  py::list phrases;
  for (const auto& [text, index, for_lists] : fault.phrases)
    phrases.append(py::make_tuple(for_lists.value_or(text), as_tuple(index)));
  error.attr("_phrases") = py::tuple(phrases);
  error.attr("case") = as_tuple(fault.place);
  if (!fault.input.empty()) error.attr("input") = fault.input;
  if (fault.item != no_item) error.attr("item") = fault.item;
  if (fault.condition != nullptr) error.attr("_cause") = fault.condition->text;
  return error;
}

}  // namespace springbed::bindings
