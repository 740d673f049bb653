cmake_minimum_required(VERSION 3.22)
project(ppl VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A language, compiler and optimizer for machining process plans")

option(PPL_BUILD_COMMAND "Build the ppl command, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(PPL_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(PPL_BUILD_TESTS "Build the test suites" OFF)
option(PPL_FUZZ "Link the fuzz targets with libFuzzer, which needs Clang" OFF)
option(PPL_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Fused multiply-add would make a seed's result depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
  -ffp-contract=off $<$<BOOL:${PPL_WERROR}>:-Werror>)

# GCC 12 warns falsely about "literal" + std::string when it optimizes (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options($<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:-Wno-restrict>)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(grammar)
add_subdirectory(runtime)
add_subdirectory(compiler)

if(PPL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PPL_BUILD_TESTS OR PPL_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
