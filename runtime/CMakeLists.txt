add_library(ppl_runtime STATIC)
target_compile_features(ppl_runtime PUBLIC cxx_std_20)
target_include_directories(ppl_runtime PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_runtime
  PUBLIC Threads::Threads
  PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_subdirectory(model)
add_subdirectory(search)
add_subdirectory(population)
add_subdirectory(report)
