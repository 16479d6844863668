#include "batch/fault.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace springbed {
namespace {

std::string join(std::span<const Index> numbers) {
  std::string text;
  for (const Index number : numbers) text += (text.empty() ? "" : ", ") + std::to_string(number);
  return text;
}

}  // namespace

Fault::Fault(std::string_view name, std::string_view rest) { this->name(name).say(rest); }

Fault& Fault::say(std::string_view text) {
  phrases.push_back({std::string(text)});
  return *this;
}

Fault& Fault::say(std::string_view text, std::string_view for_lists) {
  phrases.push_back({std::string(text), {}, std::string(for_lists)});
  return *this;
}

Fault& Fault::name(std::string_view of, const Place& index) {
  if (input.empty()) input = of;
  phrases.push_back({std::string(of), index});
  return *this;
}

Fault& Fault::value(std::string_view of, const Place& index, double number) {
  return name(of, index).say(" is " + describe_figure(number));
}

Fault& Fault::shape(const Quantity& of, std::span<const Index> lengths) {
  const Index last = lengths.empty() ? 1 : lengths.back();
  const bool has_rows = lengths.size() > 1 && (of.shape[0] > 0 || !of.inner_axis.empty());
  const std::string listed =
      has_rows ? std::to_string(lengths[lengths.size() - 2]) + " rows of " + std::to_string(last)
               : std::to_string(last) + (last == 1 ? " value" : " values");
  return name(of.name).say(" has shape " + describe_shape(lengths), " has " + listed);
}

std::string Fault::text() const {
  std::string whole;
  for (const auto& [words, index, for_lists] : phrases)
    whole += index && !index->empty() ? words + "[" + join(*index) + "]" : words;
  return condition != nullptr && place && !place->empty() ? whole + " (case [" + join(*place) + "])"
                                                          : whole;
}

std::string describe_figure(double value, int digits) {
  if (std::isnan(value)) return "nan";
  std::array<char, 32> text{};
  char* const first = text.data();
  char* const last = first + text.size();
  return {first, digits == 0
                     ? std::to_chars(first, last, value).ptr
                     : std::to_chars(first, last, value, std::chars_format::general, digits).ptr};
}

std::string describe_shape(std::span<const Index> shape) {
  return "(" + join(shape) + (shape.size() == 1 ? ",)" : ")");
}

std::size_t choose(std::string_view name, std::string_view choice,
                   std::span<const std::string_view> options) {
  const auto found = std::ranges::find(options, choice);
  if (found != options.end()) return found - options.begin();
  std::string listed;
  for (const std::string_view option : options)
    listed += (listed.empty() ? "'" : ", '") + std::string(option) + "'";
  throw Fault(name,
              " is '" + std::string(choice.substr(0, 40)) + "', but it must be one of " + listed);
}

}  // namespace springbed
