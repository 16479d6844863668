// The private module springbed._core.
#include <pybind11/stl.h>

#include "arguments.hpp"

namespace springbed::bindings {
namespace {

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Fault& fault) {
    const py::object error = exception_for(fault);
    py::set_error(py::type::of(error), error);
  }
}

py::object default_of(const Quantity& self) {
  if (self.presence != Quantity::defaulted) return py::none();
  if (self.type == Quantity::choice)
    return py::cast(self.choices[static_cast<std::size_t>(self.fallback)]);
  return self.type == Quantity::flag ? py::cast(self.fallback != 0) : py::cast(self.fallback);
}

void bind_quantity(py::module_& module) {
  py::class_<Quantity>(module, "Quantity")
      .def_readonly("name", &Quantity::name)
      .def_readonly("dimension", &Quantity::dimension)
      .def_readonly("meaning", &Quantity::meaning)
      .def_readonly("axis", &Quantity::axis)
      .def_readonly("like", &Quantity::like)
      .def_readonly("check", &Quantity::check)
      .def_property_readonly("range", [](const Quantity& self) { return self.range.words; })
      .def_property_readonly("default", &default_of)
      .def_property_readonly("required",
                             [](const Quantity& self) { return self.presence == Quantity::needed; })
      .def_property_readonly(
          "choices",
          [](const Quantity& self) {
            if (self.type == Quantity::flag) return py::tuple(py::make_tuple(true, false));
            return py::tuple(py::cast(std::vector(self.choices.begin(), self.choices.end())));
          })
      .def("own_axes",
           [](const Quantity& self, bool in_item) {
             const Place ones(2, 1);
             return 2 - Axes(self, {nullptr, ones.data(), ones.data(), 2,
                                    in_item && self.lengths.empty(), false})
                            .of_cases;
           })
      .def("checked_copy", &checked_copy);
  using Described = std::tuple<py::str, const Quantity*, Index, py::object>;
  module.def("field_checker", [](const std::vector<Described>& described, bool in_item) {
    std::vector<FieldChecker::Field> fields;
    fields.reserve(described.size());
    for (const auto& [name, quantity, own_axes, stand_in] : described)
      fields.push_back({name, quantity, own_axes, stand_in});
    return py::cpp_function(FieldChecker(std::move(fields), in_item));
  });
}

void bind_dispatch(py::module_& module) {
  module.def("active_simd", [] { return instruction_set_name(active_rank()); });
  module.def("cap_simd", &cap_instruction_set);
  module.def("available_simd", [] {
    py::list names;
    for (std::size_t i = 0; i < available_instruction_sets().size(); ++i)
      names.append(instruction_set_name(i));
    return names;
  });
}

}  // namespace
}  // namespace springbed::bindings

// After import, nothing that calls share is changed.
PYBIND11_MODULE(_core, module, pybind11::mod_gil_not_used()) {
  using namespace springbed::bindings;
  py::register_local_exception_translator(translate);
  module.attr("version") = SPRINGBED_VERSION;
  bind_quantity(module);
  bind_method(module);
  bind_dispatch(module);
  bind_text(module);
}
