add_library(ppl_compiler STATIC)
target_compile_features(ppl_compiler PUBLIC cxx_std_20)
target_include_directories(ppl_compiler PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_compiler
  PUBLIC ppl_runtime $<TARGET_NAME_IF_EXISTS:ppl_grammar>
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
target_sources(ppl_compiler PRIVATE driver/failure.cpp)

foreach(folder analysis lint format diff import lsp driver)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
