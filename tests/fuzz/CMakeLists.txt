# With PPL_FUZZ, libFuzzer drives each target. Otherwise a plain main replays its corpus as a test.
add_library(fuzz_support OBJECT checks.cpp $<$<NOT:$<BOOL:${PPL_FUZZ}>>:replay.cpp>)
target_link_libraries(fuzz_support PUBLIC ppl_tools)

foreach(target part plan model import lsp)
  add_executable(fuzz_${target} ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE fuzz_support)
  if(PPL_FUZZ)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  else()
    add_test(NAME fuzz.${target} COMMAND fuzz_${target} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${target})
    set_tests_properties(fuzz.${target} PROPERTIES LABELS unit)
    add_dependencies(unit_tests fuzz_${target})
  endif()
endforeach()

find_package(ZLIB REQUIRED)
target_link_libraries(fuzz_import PRIVATE ZLIB::ZLIB)
