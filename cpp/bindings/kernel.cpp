// Calls any kernel from Python. The declarations say what it takes and gives, so a new kernel
// needs no binding code.
#include <pybind11/stl.h>

#include <algorithm>
#include <bit>
#include <string>
#include <thread>
#include <vector>

#include "arguments.hpp"
#include "batch/dispatch.hpp"
#include "batch/messages.hpp"
#include "springbed/errors.hpp"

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
  throw InputError("workers is " + std::string(py::repr(workers)) + ", but it must be an integer");
}

std::vector<Index> result_shape(const Batch& batch, const Quantity& result) {
  std::vector<Index> shape(batch.shape().begin(), batch.shape().end());
  if (!result.axis.empty()) shape.push_back(batch.row_length(result.axis));
  for (const Index length : result.shape) {
    if (length > 0) shape.push_back(length);
  }
  return shape;
}

bool overlaps(const Array& input, const py::array& out) {
  if (input.data == nullptr || out.size() == 0) return false;
  const auto* first = reinterpret_cast<const char*>(input.data);
  const auto* last = first;
  for (std::size_t d = 0; d < input.shape.size(); ++d) {
    (input.strides[d] < 0 ? first : last) += (input.shape[d] - 1) * input.strides[d];
  }
  const auto* start = static_cast<const char*>(out.data());
  return std::less()(first, start + out.nbytes()) && !std::less()(last, start);
}

py::array checked_out(py::handle out, const std::vector<Index>& shape,
                      std::span<const Array> inputs) {
  const auto refuse = [&](const std::string& fault) {
    return InputError("out " + fault +
                      ", but it must be a writable, C-contiguous float64 array of shape " +
                      describe_shape(shape) + " apart from the inputs");
  };
  if (!py::isinstance<py::array>(out) || py::hasattr(out, "mask") || py::hasattr(out, "unit")) {
    throw refuse(std::string("is a ") + Py_TYPE(out.ptr())->tp_name);
  }
  auto array = py::reinterpret_borrow<py::array>(out);
  const std::span<const Index> own(array.shape(), array.ndim());
  if (!is_float64(array))
    throw refuse("has type " + std::string(py::str(array.dtype())) + " or is unaligned");
  if (!std::ranges::equal(own, shape)) throw refuse("has shape " + describe_shape(own));
  if (!array.writeable()) throw refuse("is read-only");
  if ((array.flags() & py::array::c_style) == 0) throw refuse("is not C-contiguous");
  for (const Array& input : inputs) {
    if (overlaps(input, array)) throw refuse("overlaps an input");
  }
  return array;
}

/// Hands out the arrays for a call's results.
///
/// Several of moderate size are cut from one block. Fresh pages cost more than most kernels, and
/// the C library keeps one freed block for the next call, where it returns many smaller ones to the
/// system. Large results are separate, so that keeping one does not keep them all, once they are
/// large enough for NumPy to give them huge pages.
class ResultMemory {
 public:
  ResultMemory(const Batch& batch, std::span<const Quantity> results, std::uint32_t skipped) {
    double count = 0;
    double largest = 0;
    for (std::size_t i = 0; i < results.size(); ++i) {
      if ((skipped >> i & 1U) != 0) continue;
      double size = 1;
      for (const Index length : result_shape(batch, results[i]))
        size *= static_cast<double>(length);
      count += size + line;
      largest = std::max(largest, size);
    }
    const double bytes = count * sizeof(double);
    // The system grants more memory than it has, and kills the process once that is written to.
    if (bytes > bytes_that_always_fit)
      py::module_::import("springbed._memory").attr("require")(bytes);
    if (bytes < 64e3 || (bytes > 32e6 && largest * sizeof(double) >= 0x1p22)) return;
    py::array_t<double> block(static_cast<Index>(count));
    next_ = block.mutable_data();
    block_ = std::move(block);
  }
  ResultMemory() = default;

  py::array take(std::vector<Index> shape) {
    if (!block_) return {py::dtype::of<double>(), std::move(shape)};
    next_ += (line - reinterpret_cast<std::uintptr_t>(next_) / sizeof(double) % line) % line;
    py::array array(py::dtype::of<double>(), std::move(shape), next_, block_);
    next_ += array.size();
    return array;
  }

 private:
  static constexpr std::size_t line = 8;  // doubles in a cache line, to which arrays are aligned
  py::object block_;
  double* next_ = nullptr;
};

/// Releases the GIL for as long as it lives.
class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { retake(); }

  void check_signals() {
    retake();
    std::exception_ptr raised;
    if (PyErr_CheckSignals() != 0) raised = std::make_exception_ptr(py::error_already_set());
    state_ = PyEval_SaveThread();
    if (raised) std::rethrow_exception(raised);
  }

 private:
  /// At exit, Python ends a daemon thread that asks for the GIL by unwinding its stack, which
  /// would abort the process in C++. So such a thread sleeps here until the process is gone.
  void retake() {
    struct Parking {
      bool unwinding = true;
      ~Parking() {
        while (unwinding)
          std::this_thread::sleep_for(std::chrono::hours(1));  // NOLINT(bugprone-infinite-loop)
      }
    } parking;
    PyEval_RestoreThread(state_);
    parking.unwinding = false;
  }

  PyThreadState* state_;
};

void run_without_gil(const Batch& batch, std::span<double* const> outputs, int workers) {
  const std::vector<std::string> warnings = [&] {
    WithoutGil released;
    return batch.run(outputs, {workers, [&released] { released.check_signals(); }});
  }();
  for (const std::string& warning : warnings) {
    py::module_::import("springbed._errors").attr("warn_of_range")(warning);
  }
}

class KernelHandle {
 public:
  KernelHandle(std::string name, const std::vector<std::string>& without) : name_(std::move(name)) {
    const auto results = kernel().outputs;
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (std::ranges::count(without, results[i].name) > 0) skipped_ |= 1U << i;
      names_.push_back(py::str(results[i].name));
    }
  }

  const Kernel& kernel() {
    if (found_for_ != &active_instruction_set()) {
      found_for_ = &active_instruction_set();
      kernel_ = &find_kernel(name_);
    }
    return *kernel_;
  }

  /// The only result, as an array that belongs to the caller.
  py::object value(const py::tuple& values, py::handle workers, py::handle out) {
    return call(values, workers, out)[std::countr_one(skipped_)];
  }

  /// All results by name, read-only.
  py::dict fields(const py::tuple& values, py::handle workers) {
    const auto results = call(values, workers, py::none());
    py::dict named;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (!results[i]) continue;
      if (!PyFloat_CheckExact(results[i].ptr())) freeze(results[i]);
      named[names_[i]] = results[i];
    }
    return named;
  }

 private:
  std::array<py::object, max_operands> call(const py::tuple& values, py::handle workers,
                                            py::handle out) {
    const Kernel& chosen = kernel();
    if (values.size() != chosen.inputs.size())
      throw py::type_error("wrong number of inputs for " + name_);
    std::array<Argument, max_operands> arguments;
    std::array<Array, max_operands> views;
    for (std::size_t i = 0; i < values.size(); ++i) {
      views[i] = arguments[i].bind(chosen.inputs[i], PyTuple_GET_ITEM(values.ptr(), i));
    }
    const std::span<const Array> inputs(views.data(), values.size());
    const Batch batch(chosen, inputs);
    ResultMemory memory;
    if (out.is_none() && !batch.shape().empty()) memory = {batch, chosen.outputs, skipped_};

    std::array<py::object, max_operands> results;
    std::array<double, max_operands> scalars{};
    std::array<double*, max_operands> targets{};
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if ((skipped_ >> i & 1U) != 0) continue;
      auto shape = result_shape(batch, chosen.outputs[i]);
      targets[i] = &scalars[i];
      if (shape.empty() && out.is_none()) continue;
      py::array array =
          out.is_none() ? memory.take(std::move(shape)) : checked_out(out, shape, inputs);
      targets[i] = static_cast<double*>(array.mutable_data());
      results[i] = std::move(array);
    }
    run_without_gil(batch, std::span(targets).first(names_.size()), worker_option(workers));
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (targets[i] == &scalars[i]) results[i] = py::float_(scalars[i]);
    }
    return results;
  }

  std::string name_;
  std::vector<py::str> names_;
  std::uint32_t skipped_ = 0;
  const InstructionSet* found_for_ = nullptr;
  const Kernel* kernel_ = nullptr;
};

}  // namespace

void bind_kernel(py::module_& module) {
  using namespace py::literals;
  const auto listed = [](std::span<const Quantity> list) {
    return std::vector(list.begin(), list.end());
  };
  py::class_<KernelHandle>(module, "Kernel")
      .def(py::init<std::string, const std::vector<std::string>&>(), "name"_a,
           "without"_a = py::tuple())
      .def_property_readonly("inputs",
                             [=](KernelHandle& self) { return listed(self.kernel().inputs); })
      .def_property_readonly("outputs",
                             [=](KernelHandle& self) { return listed(self.kernel().outputs); })
      .def("value", &KernelHandle::value, "values"_a, "workers"_a = 1, "out"_a = py::none())
      .def("fields", &KernelHandle::fields, "values"_a, "workers"_a = 1);
}

}  // namespace springbed::bindings
