// Numbers as text, several times faster than Python formats them.
#include <pybind11/stl.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "arguments.hpp"

namespace springbed::bindings {
namespace {

using Around = std::pair<std::string, std::string>;

/// What a file format puts around its rows and numbers.
struct Markup {
  Around row;
  std::string separator;
  Around number;
  std::string empty;
  char decimal_mark;
};

/// Writes values so that they read back exactly. NaN is an empty cell.
class NumberCells {
 public:
  NumberCells(const py::array_t<double>& column, const Markup& markup)
      : values_(column.unchecked<1>()), markup_(&markup) {}

  std::string_view operator[](std::size_t row) {
    const double value = values_(row);
    if (std::isnan(value)) return markup_->empty;
    // Many columns hold one value all the way down.
    if (cell_.empty() ||
        std::bit_cast<std::uint64_t>(value) != std::bit_cast<std::uint64_t>(last_)) {
      last_ = value;
      std::array<char, 32> digits{};
      char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
      if (markup_->decimal_mark != '.')
        std::replace(digits.data(), end, '.', markup_->decimal_mark);
      cell_.assign(markup_->number.first).append(digits.data(), end - digits.data());
      cell_ += markup_->number.second;
    }
    return cell_;
  }

 private:
  py::detail::unchecked_reference<double, 1> values_;
  const Markup* markup_;
  std::string cell_;
  double last_ = 0;
};

/// The texts stay in Python's strings, so the list must outlive them.
std::vector<std::string_view> text_cells(const py::list& column) {
  std::vector<std::string_view> cells;
  cells.reserve(column.size());
  for (const py::handle cell : column) {
    Py_ssize_t size = 0;
    const char* const text = PyUnicode_AsUTF8AndSize(cell.ptr(), &size);
    if (text == nullptr) throw py::error_already_set();
    cells.emplace_back(text, size);
  }
  return cells;
}

/// A column is an array of numbers, or a list of finished cells.
py::bytes format_rows(const py::list& columns, const Markup& markup) {
  std::vector<std::variant<NumberCells, std::vector<std::string_view>>> cells;
  std::vector<py::list> lists;
  std::size_t rows = 0;
  for (const py::handle column : columns) {
    if (py::isinstance<py::array_t<double>>(column)) {
      cells.emplace_back(NumberCells(py::reinterpret_borrow<py::array_t<double>>(column), markup));
    } else {
      cells.emplace_back(
          text_cells(lists.emplace_back(py::reinterpret_borrow<py::object>(column))));
    }
    if (cells.size() > 1 && py::len(column) != rows)
      throw py::value_error("the columns differ in length");
    rows = py::len(column);
  }
  std::string text;
  {
    const py::gil_scoped_release released;
    for (std::size_t row = 0; row < rows; ++row) {
      text += markup.row.first;
      for (auto& column : cells) {
        if (&column != cells.data()) text += markup.separator;
        std::visit([&](auto& own) { text += own[row]; }, column);
      }
      text += markup.row.second;
    }
  }
  return text;
}

}  // namespace

void bind_text(py::module_& module) {
  using py::literals::operator""_a;
  module.def(
      "format_rows",
      [](const py::list& columns, const Around& row, const std::string& separator,
         const Around& number, const std::string& empty, char decimal_mark) {
        return format_rows(columns, {row, separator, number, empty, decimal_mark});
      },
      "columns"_a, py::kw_only(), "row"_a = Around("", "\n"), "separator"_a = ",",
      "number"_a = Around(), "empty"_a = "", "decimal_mark"_a = '.');
}

}  // namespace springbed::bindings
