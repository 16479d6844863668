// Finds NumPy arrays for a call's results, and lets go of the GIL while its kernels run.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstring>
#include <thread>

#include "arguments.hpp"

namespace springbed::bindings {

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

inline bool overlaps(const Array& input, const py::array& out) {
  if (input.data == nullptr || out.size() == 0) return false;
  const auto* first = reinterpret_cast<const char*>(input.data);
  const auto* last = first;
  for (std::size_t d = 0; d < input.rank; ++d) {
    (input.strides[d] < 0 ? first : last) += (input.lengths[d] - 1) * input.strides[d];
  }
  const auto* start = static_cast<const char*>(out.data());
  return std::less()(first, start + out.nbytes()) && !std::less()(last, start);
}

/// Without the vectors that pybind11's constructor would allocate. It has its own memory, unless it
/// is given `data` within a `block`.
inline py::array new_array(std::span<const Index> shape, bool is_transposed, double* data,
                           py::handle block) {
  const auto& numpy = py::detail::npy_api::get();
  std::array<Index, max_dimensions + 3> strides;
  if (is_transposed) transpose_strides(shape, std::span(strides).first(shape.size()));
  auto array = py::reinterpret_steal<py::array>(numpy.PyArray_NewFromDescr_(
      numpy.PyArray_Type_, py::dtype::of<double>().release().ptr(), static_cast<int>(shape.size()),
      shape.data(), is_transposed ? strides.data() : nullptr, data,
      block ? py::detail::npy_api::NPY_ARRAY_WRITEABLE_ : 0, nullptr));
  if (!array || (block && numpy.PyArray_SetBaseObject_(array.ptr(), block.inc_ref().ptr()) != 0))
    throw py::error_already_set();
  return array;
}

class Results final : public Host {
 public:
  /// `out` is null, or the caller's array for the only result.
  Results(const Call& call, py::handle out) : call_(call), out_(out) {
    std::fill_n(arrays_.begin(), call.method().results.size(), nullptr);
  }

  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;
  ~Results() {
    for (std::size_t i = 0; i < call_.method().results.size(); ++i) Py_XDECREF(arrays_[i]);
  }

  /// A float, an array or None.
  [[nodiscard]] py::object get(std::size_t result) const {
    if (arrays_[result] != nullptr) return py::reinterpret_borrow<py::object>(arrays_[result]);
    return exists_[result] ? py::object(py::float_(numbers_[result])) : py::none();
  }

  /// Gives a result no room, so that it is neither stored nor, if it can be helped, computed.
  void leave_out(std::size_t result) { is_left_out_[result] = true; }

  /// Asks for copies of some C-contiguous arrays of doubles, in the results' block if they have
  /// one. They are made just before a kernel runs, which then finds the originals in the cache.
  void copy_beside(py::tuple arrays) { originals_ = std::move(arrays); }
  /// A list of the copies, or null if none was asked for.
  [[nodiscard]] py::object copies() {
    double* apart = nullptr;
    make_copies(apart, {});
    return copies_;
  }

  /// Whether it exists, but was left out.
  [[nodiscard]] bool is_pending(std::size_t result) const {
    return exists_[result] && is_left_out_[result];
  }

  void check_signals() {
    if (released_ != nullptr) released_->check_signals();
  }

  void compute(const std::function<void()>& work) override {
    WithoutGil released;
    released_ = &released;
    work();
    released_ = nullptr;
  }

  // The system grants more memory than it has, and kills the process once that is written to.
  void allow(double values) override {
    if (values * item_size > bytes_that_always_fit) helper("memory", "require")(values * item_size);
  }

  /// Several of moderate size are cut from one block. Fresh pages cost more than most kernels, and
  /// the C library keeps one freed block for the next call, where it returns many smaller ones to
  /// the system. Large results are separate, so that keeping one does not keep them all, once they
  /// are large enough for NumPy to give them huge pages.
  void provide(std::span<const Index> cases, std::span<Request> requests) override {
    constexpr std::size_t line = 8;  // doubles in a cache line, to which arrays are aligned
    double total = 0, largest = 0;
    for (const Request& request : requests) {
      if (request.is_constant || is_left_out_[request.result] || out_) continue;
      const double size = static_cast<double>(count_values(cases)) *
                          static_cast<double>(count_values(request.own()));
      total += size + line;
      largest = std::max(largest, size);
    }
    const bool takes_copies = total > 0 && originals_;
    if (takes_copies) {
      for (const py::handle array : originals_)
        total += static_cast<double>(array.cast<py::array>().size());
    }
    allow(total);
    py::object block;
    double* next = nullptr;
    if (total >= 8e3 && (total <= 4e6 || largest < 0x1p19)) {
      py::array_t<double> whole(static_cast<Index>(total));
      next = whole.mutable_data();
      block = std::move(whole);
    }
    if (takes_copies) make_copies(next, block);

    for (Request& request : requests) {
      const std::size_t i = request.result;
      const double fallback = call_.method().results[i].quantity->fallback;
      exists_[i] = true;
      numbers_[i] = fallback;
      if (is_left_out_[i]) continue;
      if (!request.is_constant) request.data = &numbers_[i];
      if (cases.empty() && request.own_rank == 0 && !out_) continue;
      std::array<Index, max_dimensions + 3> lengths;
      const std::span<const Index> shape(lengths.data(), cases.size() + request.own_rank);
      std::ranges::copy(
          request.is_packed ? cases : request.own(),
          std::ranges::copy(request.is_packed ? request.own() : cases, lengths.begin()).out);
      Py_CLEAR(arrays_[i]);
      if (request.is_constant) {
        const py::array_t<double> one(1, &fallback);
        arrays_[i] =
            py::array(one.dtype(), shape, Place(shape.size()), one.data(), one).release().ptr();
        continue;
      }
      if (block)
        next += (line - reinterpret_cast<std::uintptr_t>(next) / sizeof(double) % line) % line;
      request.is_transposed = !out_ && call_.method().results[i].quantity->is_transposable;
      py::array array =
          out_ ? checked_out(shape) : new_array(shape, request.is_transposed, next, block);
      if (block) next += array.size();
      request.data = static_cast<double*>(array.mutable_data());
      arrays_[i] = array.release().ptr();
    }
  }

 private:
  /// Within a `block` they start at `next`, which is advanced past them.
  void make_copies(double*& next, py::handle block) {
    if (!originals_) return;
    py::list made;
    for (const py::handle item : originals_) {
      const auto original = item.cast<py::array>();
      const std::span<const Index> shape(original.shape(), original.ndim());
      py::array copy = new_array(shape, false, next, block);
      std::memcpy(copy.mutable_data(), original.data(), original.nbytes());
      if (block) next += copy.size();
      freeze(copy);
      made.append(copy);
    }
    originals_ = {};
    copies_ = std::move(made);
  }

  [[nodiscard]] py::array checked_out(std::span<const Index> shape) const {
    const py::handle out = out_;
    const auto refuse = [&](const std::string& fault) {
      return Fault("out", " " + fault +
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
    for (std::size_t i = 0; i < call_.method().inputs.size(); ++i) {
      if (overlaps(call_.value(i), array)) throw refuse("overlaps an input");
    }
    return array;
  }

  const Call& call_;
  py::handle out_;
  py::object originals_, copies_;
  WithoutGil* released_ = nullptr;
  std::bitset<max_operands> exists_, is_left_out_;
  std::array<double, max_operands> numbers_;
  std::array<PyObject*, max_operands> arrays_;  // owned; so many py::objects take long to make
};

}  // namespace springbed::bindings
