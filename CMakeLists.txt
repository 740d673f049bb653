cmake_minimum_required(VERSION 3.22)
project(ppl VERSION 0.2.0 LANGUAGES CXX
  DESCRIPTION "A language, compiler and optimizer for machining process plans")

option(PPL_BUILD_COMMAND "Build the ppl command, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(PPL_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(PPL_BUILD_TESTS "Build the test suites" OFF)
option(PPL_FUZZ "Link the fuzz targets with libFuzzer, which needs Clang" OFF)
option(PPL_WERROR "Treat warnings as errors" OFF)
option(PPL_UNITY "Compile each group of sources as one file" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Fused multiply-add would make a seed's result depend on the processor. Interposition would stop
# inlining in position-independent code.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
  -ffp-contract=off $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
  $<$<BOOL:${PPL_WERROR}>:-Werror>)

# GCC 12 warns falsely about "literal" + std::string when it optimizes (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options($<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:-Wno-restrict>)
endif()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# No public function needs the tools, so a project that only links the library is spared them.
if(PPL_BUILD_COMMAND OR PPL_BUILD_TESTS OR PPL_FUZZ)
  set(PPL_BUILD_TOOLS ON)
endif()

# GCC is spared these trials where its standard library is the system's.
set(PPL_FMT fmt::fmt)
set(PPL_FMT_LINKS ON)
if(APPLE OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles("#include <stop_token>\nint main() { std::stop_token{}; }" PPL_HAS_STOP_TOKEN)
  if(NOT PPL_HAS_STOP_TOKEN)
    # libc++ 18 and 19 hide it. It is in a public header, so the library's users get the flag too.
    set(PPL_STOP_TOKEN_FLAG -D_LIBCPP_ENABLE_EXPERIMENTAL)
    add_compile_options(${PPL_STOP_TOKEN_FLAG})
  endif()

  # libstdc++ 12 calls a deprecated function of its own, and Clang blames the caller.
  check_cxx_source_compiles("#include <algorithm>\nint main(int n, char** v) { std::stable_sort(v, v + n); }"
    PPL_SORTS_QUIETLY FAIL_REGEX "deprecated")
  if(NOT PPL_SORTS_QUIETLY)
    add_compile_options(-Wno-deprecated-declarations)
  endif()

  # The system's fmt does not link if it was built for another standard library.
  unset(PPL_FMT_LINKS)
  set(CMAKE_REQUIRED_LIBRARIES fmt::fmt)
  check_cxx_source_compiles("#include <fmt/format.h>\nint main() { return fmt::format(\"{}\", 0).empty(); }"
    PPL_FMT_LINKS)
  unset(CMAKE_REQUIRED_LIBRARIES)
  if(NOT PPL_FMT_LINKS)
    set(PPL_FMT fmt::fmt-header-only)
  endif()
endif()

# GCC takes a source that a unity file includes for a header. And it spends a sixth of its time on
# collecting garbage, unless it may first grow to 2 GB, twice this size.
if(PPL_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-subobject-linkage --param=ggc-min-heapsize=1000000)
endif()

# With these passes of -O2, GCC's -O1 is nearly as fast on `check`, and builds a quarter sooner.
set(PPL_LEAN_O2 -O2)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(PPL_LEAN_O2 -O1 -finline-small-functions -findirect-inlining -fdevirtualize -fstrict-aliasing
    -foptimize-sibling-calls -foptimize-strlen -fipa-ra -fcaller-saves -fstore-merging
    -ftree-loop-distribute-patterns -freorder-blocks-algorithm=stc -freorder-functions
    -falign-functions -falign-loops)
endif()

# ppl_sources(TARGET NAME LEVEL PATTERN...) adds the matching sources to a target. They are compiled
# as one file, NAME.cpp, as each file spends seconds on its headers and their templates. LEVEL is the
# most optimization that they repay: -O3 for the search, PPL_LEAN_O2 for what `check` runs, and -Og
# for the rest.
function(ppl_sources target name level)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  if(PPL_UNITY)
    list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\" // NOLINT(bugprone-suspicious-include)\n")
    string(JOIN "" includes ${sources})
    set(sources ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    file(CONFIGURE OUTPUT ${sources} CONTENT "@includes@" @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_property(SOURCE ${sources} PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Release>:${level}>")
endfunction()

add_subdirectory(runtime)
add_subdirectory(compiler)

if(PPL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PPL_BUILD_TESTS OR PPL_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
