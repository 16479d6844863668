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
  /// Refuses arrays of pandas or xarray that would be paired against their labels.
  void compare_labels() const;

 private:
  struct Foreign {
    const Quantity* quantity;
    bool in_item;
    py::object value;
  };

  Array number(double value);

  std::array<double, max_operands> numbers_;
  std::size_t count_ = 0;
  std::forward_list<double> more_numbers_;
  std::forward_list<py::object> kept_;
  std::forward_list<Foreign> foreign_;
};

/// Beyond this, springbed._base.memory is asked whether there is room.
inline constexpr Index bytes_that_always_fit = 100'000'000;

bool is_float64(const py::array& array);

/// Makes an array read-only.
void freeze(py::handle array);

/// Checks a value, and returns it as a scalar or as a read-only array of its own.
py::object checked_copy(const Quantity& quantity, py::handle value, bool in_item);

/// Replaces each declared field of a kind of record by its `checked_copy`.
class FieldChecker {
 public:
  struct Field {
    py::str name;
    const Quantity* quantity;
    Index own_axes;
    py::object
        stand_in;  // the field whose value takes the place of None; or None, if that may stay
  };

  FieldChecker(std::vector<Field> fields, bool in_item)
      : fields_(std::move(fields)), in_item_(in_item) {}

  /// Returns, by their inputs' names, the batch shapes of those that have any.
  py::object operator()(const py::dict& values) const;

 private:
  std::vector<Field> fields_;
  bool in_item_;
};

/// An InputError, a SolveError or a RangeWarning.
py::object exception_for(const Fault& fault);

void bind_method(py::module_& module);
void bind_text(py::module_& module);

}  // namespace springbed::bindings
