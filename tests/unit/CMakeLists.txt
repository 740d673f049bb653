# Each folder here but testing/ is one executable, test_FOLDER.
find_package(Catch2 REQUIRED)

# The code under test is in the libraries, and optimizing Catch2's macros costs more than it saves.
add_library(testing STATIC)
ppl_sources(testing catch -O0 main.cpp)
ppl_sources(testing testing -O2 testing/*.cpp)
target_compile_definitions(testing PRIVATE PPL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(testing PUBLIC
  ${CMAKE_CURRENT_SOURCE_DIR} $<TARGET_PROPERTY:ppl_runtime,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(testing PUBLIC Catch2::Catch2 ${PPL_FMT})

# The runtime's own tests get a copy of it that checks its assertions.
set(checked_runtime ppl_runtime)
if(CMAKE_BUILD_TYPE MATCHES "Rel")
  set(checked_runtime ppl_checked_runtime)
  add_library(ppl_checked_runtime STATIC)
  set(folders support model search population quote)
  list(TRANSFORM folders REPLACE ".+" "${PROJECT_SOURCE_DIR}/runtime/\\0/*.cpp")
  ppl_sources(ppl_checked_runtime checked_runtime -O2 ${folders})
  target_compile_options(ppl_checked_runtime PUBLIC -UNDEBUG)
  target_include_directories(ppl_checked_runtime PRIVATE
    $<TARGET_PROPERTY:ppl_runtime,INTERFACE_INCLUDE_DIRECTORIES>)
  get_target_property(libraries ppl_runtime LINK_LIBRARIES)
  target_link_libraries(ppl_checked_runtime PRIVATE ${libraries})
endif()

add_custom_target(unit_tests)
set(runtime_areas model population quote search support)
file(GLOB areas CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} LIST_DIRECTORIES true *)
list(REMOVE_ITEM areas testing main.cpp CMakeLists.txt)
foreach(area ${areas})
  add_executable(test_${area})
  ppl_sources(test_${area} ${area} -O0 ${area}/*.cpp)
  if(area IN_LIST runtime_areas)
    target_link_libraries(test_${area} PRIVATE testing ${checked_runtime})
  else()
    target_link_libraries(test_${area} PRIVATE testing ppl_tools)
  endif()
  add_dependencies(unit_tests test_${area})
  add_test(NAME unit.${area} COMMAND test_${area})
  set_tests_properties(unit.${area} PROPERTIES LABELS unit TIMEOUT 1200)
endforeach()

# With sanitizers, GCC 12 warns falsely about the constructor of std::stop_source.
foreach(area quote search)
  target_compile_options(test_${area} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endforeach()
