# Windows under wine. Debian: g++-mingw-w64-x86-64-posix wine wine64.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)

# Wine is told where the library and the compiler's own DLLs are.
set(wine_path "${CMAKE_BINARY_DIR}/cpp/src")
foreach(library libstdc++-6.dll libwinpthread-1.dll)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library} OUTPUT_VARIABLE file)
  cmake_path(GET file PARENT_PATH folder)
  string(APPEND wine_path "$<SEMICOLON>${folder}")
endforeach()
string(REPLACE "$<SEMICOLON>" "\\;" wine_path "${wine_path}")
set(CMAKE_CROSSCOMPILING_EMULATOR env WINEDEBUG=-all "WINEPATH=${wine_path}" wine)
