include(${PROJECT_SOURCE_DIR}/compiler/package/find-utf8proc.cmake)

# report/ is no part of the library, and is built with the tools.
add_library(ppl_runtime STATIC)
ppl_sources(ppl_runtime search -O3 search/*.cpp population/*.cpp)
ppl_sources(ppl_runtime runtime "${PPL_LEAN_O2}" support/*.cpp model/*.cpp quote/*.cpp)
target_compile_features(ppl_runtime PUBLIC cxx_std_20)
target_include_directories(ppl_runtime PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_runtime
  PUBLIC Threads::Threads ${PPL_FMT}
  PRIVATE Iconv::Iconv ppl::utf8proc $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
