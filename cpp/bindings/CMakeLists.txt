execute_process(COMMAND "${Python_EXECUTABLE}" -m pybind11 --cmakedir
                OUTPUT_VARIABLE pybind11_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(pybind11 3.0 CONFIG REQUIRED)

pybind11_add_module(_core NO_EXTRAS module.cpp arguments.cpp method.cpp text.cpp)
# One translation unit, since most of the time goes into pybind11's own code.
set_target_properties(_core PROPERTIES UNITY_BUILD ON)
target_include_directories(_core PRIVATE ../src)
target_compile_definitions(_core PRIVATE SPRINGBED_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE springbed)
install(TARGETS _core DESTINATION .)
