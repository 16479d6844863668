execute_process(COMMAND "${Python_EXECUTABLE}" -m pybind11 --cmakedir
                OUTPUT_VARIABLE pybind11_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(pybind11 3.0 CONFIG REQUIRED)

pybind11_add_module(_core NO_EXTRAS module.cpp arguments.cpp method.cpp text.cpp)
springbed_as_one_unit(_core)
target_compile_options(_core PRIVATE ${springbed_lighter_optimisation})
target_include_directories(_core PRIVATE ../src)
target_compile_definitions(_core PRIVATE SPRINGBED_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE springbed)
install(TARGETS _core DESTINATION .)
