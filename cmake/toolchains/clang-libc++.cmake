# Clang with its own standard library, as on macOS. Debian: clang-19 libc++-19-dev libc++abi-19-dev.
find_program(CMAKE_CXX_COMPILER NAMES clang++-19 clang++ REQUIRED)
set(CMAKE_CXX_FLAGS_INIT -stdlib=libc++)
