// Calls any method from Python, with its arguments by name. The declarations say what it takes and
// gives, so a new method needs no binding code.
#include <pybind11/stl.h>

#include "basics/quiet_arithmetic.hpp"
#include "results.hpp"

namespace springbed::bindings {
namespace {

int worker_option(py::handle workers) {
  if (PyIndex_Check(workers.ptr()) != 0 && !PyBool_Check(workers.ptr())) {
    const Py_ssize_t count = PyNumber_AsSsize_t(workers.ptr(), nullptr);
    if (PyErr_Occurred() == nullptr) {
      return static_cast<int>(std::clamp<Py_ssize_t>(count, INT_MIN, INT_MAX));
    }
    PyErr_Clear();
  }
  throw Fault("workers", " is " + std::string(py::repr(workers)) + ", but it must be an integer");
}

py::str interned(std::string_view name) {
  return py::reinterpret_steal<py::str>(PyUnicode_InternFromString(std::string(name).c_str()));
}

/// The value of a key, or null.
py::handle look_up(py::handle dict, py::handle key) {
  return PyDict_GetItem(dict.ptr(), key.ptr());
}

class MethodHandle {
 public:
  explicit MethodHandle(const Method& method) : method_(method) {
    for (std::size_t i = 0; i < method.inputs.size(); ++i) {
      const std::string_view name = method.inputs[i].full_name();
      route(name) = {Route::input, i, method.inputs[i].quantity->presence == Quantity::optional};
      const std::size_t field = name.find('.') + 1;  // or 0
      const py::object fields =
          fields_.attr("setdefault")(interned(name.substr(0, field)), py::dict());
      for (const std::string lead : {"", "_"})
        fields[interned(lead + std::string(name.substr(field)))] = i;
    }
    route("self").kind = Route::self;
    route("workers").kind = Route::workers;
    route("out").kind = Route::out;
    route("only").kind = Route::only;
    for (const Port& result : method.results) {
      paths_.emplace_back();
      for (const py::handle key : interned(result.full_name()).attr("split")("."))
        paths_.back().push_back(interned(key.cast<std::string>()));
    }
  }

  [[nodiscard]] const Method& method() const { return method_; }

  /// Says what a parameter of the Python function takes besides, or in place of, a number.
  void accept(std::string_view name, const py::tuple& records, bool is_list, bool takes_none) {
    Route& to = route(name);
    order_.emplace_back(interned(name), &to - routes_.data());
    to.records = records;
    to.is_list = is_list;
    to.takes_none = takes_none;
  }

  /// The only result as it is, or else a dict of read-only ones with a dict for each record.
  /// One that `only` leaves out is an ellipsis.
  py::object run(const py::dict& arguments, bool may_keep_going) {
    const QuietArithmetic quiet;
    Binding binding(method_);
    int workers = 1;
    py::handle out, only;
    std::size_t nth = 0;
    for (const auto [name, value] : arguments) {
      const Route& to = nth < order_.size() && order_[nth].first.is(name)
                            ? routes_[order_[nth].second]
                            : find_route(name);
      ++nth;
      if (to.kind == Route::workers) workers = worker_option(value);
      if (to.kind == Route::out && !value.is_none()) out = value;
      if (to.kind == Route::only && !value.is_none()) only = value;
      if (to.kind == Route::self) bind_record(binding, value, false);
      if (to.kind <= Route::input) bind(binding, name, to, value);
    }
    binding.arguments.compare_labels();
    const py::object failures = may_keep_going ? list_of_failures() : py::object();

    Results results(binding.call, out);
    if (only) keep_only(results, only);
    const auto tell = [&] {
      if (binding.call.faults().empty()) return;
      const py::list failed;
      for (const Fault& fault : binding.call.faults()) {
        const bool warns = fault.kind == Condition::out_of_range;
        (warns ? helper("errors", "warn")
               : py::object(failed.attr("append")))(exception_for(fault));
      }
      if (!failed.empty())
        helper("errors", "note_failures")(failures, failed, arguments.attr("values")());
    };
    try {
      binding.call.run(
          results, {workers, static_cast<bool>(failures), [&results] { results.check_signals(); }});
    } catch (const Fault&) {
      tell();  // an earlier kernel's warning may explain the error
      throw;
    }
    tell();
    return paths_.size() == 1 ? results.get(0) : name_all(results);
  }

 private:
  struct Route {
    enum Kind : std::uint8_t { record, input, self, workers, out, only } kind = record;
    std::size_t place = 0;  // of the input
    bool takes_none = false;
    bool is_list = false;
    py::tuple records{};
  };
  struct Binding {
    Call call;
    Arguments arguments;

    explicit Binding(const Method& method) : call(method) {}
  };

  /// That of this thread's `keep_going`, or null.
  [[nodiscard]] py::object list_of_failures() const {
    PyObject* found = nullptr;
    if (PyContextVar_Get(failures_.ptr(), nullptr, &found) != 0) throw py::error_already_set();
    if (found == nullptr) return {};
    const auto pair = py::reinterpret_steal<py::tuple>(found);
    const bool is_own =
        pair[1].is_none() || pair[1].cast<unsigned long>() == PyThread_get_thread_ident();
    return is_own ? py::object(pair[0]) : py::object();
  }

  Route& route(std::string_view name) {
    const auto place =
        places_.attr("setdefault")(interned(name), routes_.size()).cast<std::size_t>();
    return place < routes_.size() ? routes_[place] : routes_.emplace_back();
  }

  [[nodiscard]] const Route& find_route(py::handle name) const {
    if (const py::handle place = look_up(places_, name))
      return routes_[PyLong_AsSize_t(place.ptr())];
    throw py::type_error(std::string(method_.name) + " got an unexpected argument " +
                         std::string(py::repr(name)));
  }

  /// `only` holds a set of results' full names, and a tuple of arrays to return as "_copies".
  void keep_only(Results& results, py::handle only) const {
    const auto pair = only.cast<py::tuple>();
    const py::object names = pair[0];
    if (py::len(pair[1]) > 0) results.copy_beside(pair[1]);
    for (std::size_t i = 0; i < method_.results.size(); ++i) {
      const Port& result = method_.results[i];
      if (result.is_public && !names.contains(result.name.data())) results.leave_out(i);
    }
  }

  void bind(Binding& binding, py::handle name, const Route& to, py::handle value) const {
    if (to.takes_none && value.is_none()) return;
    if (!to.records.empty() && py::isinstance(value, to.records))
      return bind_record(binding, value, to.is_list);
    if (to.kind == Route::input)
      return binding.call.set(to.place,
                              binding.arguments.view(*method_.inputs[to.place].quantity, value));
    if (!to.is_list) instance_(name, value, to.records[0]);
    const auto is_record = [&](py::handle item) { return py::isinstance(item, to.records); };
    const py::tuple items = PyList_CheckExact(value.ptr())
                                ? py::tuple(py::reinterpret_borrow<py::list>(value))
                                : py::tuple();
    const bool is_sound = !items.empty() && std::all_of(items.begin(), items.end(), is_record);
    for (const py::handle item :
         binding.arguments.keep(is_sound ? py::object(items) : listed_(name, value, to.records)))
      bind_record(binding, item, true);
  }

  /// Gives each field that is an input, and those of its lists, dicts and records. Of a result's
  /// records only the private ones count.
  void bind_record(Binding& binding, py::handle record, bool in_list) const {
    const py::object prefix = record.attr(prefix_);
    const py::handle fields = look_up(fields_, prefix);
    if (!fields) return;
    const bool is_input = PyUnicode_GET_LENGTH(prefix.ptr()) > 0;
    const bool is_item = record.attr(is_item_).ptr() == Py_True;
    const auto give = [&](py::handle place, py::handle value) {
      const std::size_t input = PyLong_AsSize_t(place.ptr());
      const Array array = binding.arguments.view(*method_.inputs[input].quantity, value, is_item);
      in_list ? binding.call.add(input, array) : binding.call.set(input, array);
    };
    const py::object values = record.attr(dict_);
    for (const py::handle name : py::tuple(record.attr(own_fields_))) {
      py::handle value = look_up(values, name);
      if (!value && look_up(fields, name))
        value = binding.arguments.keep(record.attr(name));  // deferred
      if (!value || value.is_none()) continue;
      if (const py::handle place = look_up(fields, name)) {
        give(place, value);
      } else if (PyTuple_CheckExact(value.ptr())) {
        for (const py::handle item : value) bind_record(binding, item, true);
      } else if (PyDict_CheckExact(value.ptr())) {
        for (const auto [key, item] : py::reinterpret_borrow<py::dict>(value)) {
          if (py::hasattr(item, prefix_))
            bind_record(binding, item, false);
          else if (look_up(places_, key))
            bind(binding, key, find_route(key), item);
        }
      } else if ((is_input || PyUnicode_READ_CHAR(name.ptr(), 0) == '_') &&
                 py::hasattr(value, prefix_)) {
        bind_record(binding, value, false);
      }
    }
    if (!in_list) return;
    for (const auto [name, value] : py::dict(record.attr(implied_))) {
      if (const py::handle place = look_up(fields, name)) give(place, value);
    }
  }

  /// A count, a flag or a state, from its numbers.
  [[nodiscard]] py::object typed(const Quantity& quantity, const py::object& values) const {
    const double one = PyFloat_CheckExact(values.ptr()) ? values.cast<double>() : not_a_number;
    if (std::isnan(one))
      return typed_(values, py::cast(&quantity, py::return_value_policy::reference));
    if (quantity.type == Quantity::flag) return py::bool_(one != 0);
    const auto code = static_cast<std::size_t>(one);
    return quantity.type == Quantity::count ? py::cast(code) : py::cast(quantity.choices[code]);
  }

  py::dict name_all(Results& results) const {
    py::dict all;
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      const Quantity& quantity = *method_.results[i].quantity;
      py::object value = results.get(i);
      if (results.is_pending(i)) {
        value = py::ellipsis();
      } else if (quantity.type != Quantity::real) {
        value = typed(quantity, value);
      } else if (!PyFloat_CheckExact(value.ptr()) && !value.is_none()) {
        freeze(value);
      }
      py::handle record = all;
      for (const py::str& key : std::span(paths_[i]).first(paths_[i].size() - 1))
        record = PyDict_SetDefault(record.ptr(), key.ptr(), py::dict().ptr());
      record[paths_[i].back()] = value;
    }
    if (const py::object copies = results.copies()) all["_copies"] = copies;
    return all;
  }

  const Method& method_;
  py::dict places_;  // of each parameter's route
  std::vector<Route> routes_;
  /// The function's parameters with their routes, since they come in that order and need no search.
  std::vector<std::pair<py::str, std::size_t>> order_;
  py::dict fields_;  // by a record's prefix, the input of each field
  std::vector<std::vector<py::str>> paths_;
  py::str prefix_ = interned("_prefix"), is_item_ = interned("_is_item");
  py::str own_fields_ = interned("_own_fields");
  py::str implied_ = interned("_implied"), dict_ = interned("__dict__");
  py::object failures_ = helper("errors", "FAILURES"), typed_ = helper("arrays", "typed");
  py::object instance_ = helper("errors", "instance"), listed_ = helper("errors", "listed");
};

/// A plain function of Python's, since pybind11's own dispatch takes a sixth of a scalar call.
py::object make_runner(const py::object& handle) {
  static PyMethodDef run{
      "run",
      [](PyObject* self, PyObject* arguments) -> PyObject* {
        try {
          auto* const method =
              static_cast<MethodHandle*>(PyCapsule_GetPointer(PyTuple_GET_ITEM(self, 0), nullptr));
          return method->run(py::reinterpret_borrow<py::object>(arguments), true).release().ptr();
        } catch (...) {
          py::detail::try_translate_exceptions();
          return nullptr;
        }
      },
      METH_O, nullptr};
  const py::tuple self = py::make_tuple(py::capsule(handle.cast<MethodHandle*>()), handle);
  return py::reinterpret_steal<py::object>(PyCFunction_New(&run, self.ptr()));
}

/// The public ones, by name.
py::dict declarations(std::span<const Port> ports) {
  py::dict named;
  for (const Port& port : ports) {
    if (port.is_public)
      named[port.name.data()] = py::cast(port.quantity, py::return_value_policy::reference);
  }
  return named;
}

}  // namespace

void bind_method(py::module_& module) {
  py::class_<MethodHandle>(module, "Method")
      .def_property_readonly(
          "inputs", [](const MethodHandle& self) { return declarations(self.method().inputs); })
      .def_property_readonly(
          "results", [](const MethodHandle& self) { return declarations(self.method().results); })
      .def("accept", &MethodHandle::accept)
      .def_property_readonly("run", &make_runner)
      .def("check", [](MethodHandle& self, const py::dict& arguments) {
        return self.run(arguments, false);
      });
  module.def("methods", [] {
    py::dict named;
    for (const Method& method : all_methods()) named[py::cast(method.name)] = MethodHandle(method);
    return named;
  });
}

}  // namespace springbed::bindings
