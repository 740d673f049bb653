# Each folder here is one executable, test_FOLDER.
find_package(Catch2 REQUIRED)

# Catch2 is slow to optimize fully, and the code under test is in the libraries.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(test_support STATIC support/main.cpp support/files.cpp
  support/enumerate.cpp support/random_model.cpp)
set_source_files_properties(support/files.cpp PROPERTIES
  COMPILE_DEFINITIONS PPL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Catch2::Catch2 ppl_runtime fmt::fmt nlohmann_json::nlohmann_json)
add_custom_target(unit_tests)

set(runtime_areas model population search)
file(GLOB areas CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} LIST_DIRECTORIES true *)
list(REMOVE_ITEM areas support CMakeLists.txt)
foreach(area ${areas})
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(test_${area} ${sources})
  target_link_libraries(test_${area} PRIVATE test_support)
  if(area STREQUAL "driver")
    target_link_libraries(test_${area} PRIVATE ppl_driver)
  elseif(NOT area IN_LIST runtime_areas)
    target_link_libraries(test_${area} PRIVATE ppl_compiler)
  endif()
  include(${area}/extra.cmake OPTIONAL)
  add_dependencies(unit_tests test_${area})
  add_test(NAME unit.${area} COMMAND test_${area})
  set_tests_properties(unit.${area} PROPERTIES LABELS unit TIMEOUT 1200)
endforeach()
