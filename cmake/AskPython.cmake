# Sets a variable to the path that Python prints when it is given these arguments. Left alone, Python
# on Windows prints in a code page that CMake does not read.
function(springbed_ask_python variable)
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E env PYTHONIOENCODING=utf-8 "${Python_EXECUTABLE}" ${ARGN}
    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET ENCODING UTF-8)
  string(REPLACE "\\" "/" path "${path}")
  set(${variable} "${path}" PARENT_SCOPE)
endfunction()
