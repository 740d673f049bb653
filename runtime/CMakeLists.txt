include(${PROJECT_SOURCE_DIR}/compiler/package/find-utf8proc.cmake)

add_library(ppl_support STATIC)
ppl_sources(ppl_support support -O2 support/*.cpp)
target_compile_features(ppl_support PUBLIC cxx_std_20)
target_include_directories(ppl_support PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_support
  PUBLIC Threads::Threads ${PPL_FMT}
  PRIVATE Iconv::Iconv ppl::utf8proc $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_library(ppl_runtime STATIC)
ppl_sources(ppl_runtime model -O2 model/*.cpp quote/*.cpp)
ppl_sources(ppl_runtime search -O3 search/*.cpp)
ppl_sources(ppl_runtime population -O3 population/*.cpp)
target_link_libraries(ppl_runtime PUBLIC ppl_support)

if(PPL_BUILD_TOOLS)
  add_library(ppl_report STATIC)
  ppl_sources(ppl_report report -Og report/*.cpp)
  target_link_libraries(ppl_report PUBLIC ppl_runtime)
endif()
