add_library(ppl_compiler STATIC)
target_compile_features(ppl_compiler PUBLIC cxx_std_20)
target_include_directories(ppl_compiler PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_compiler
  PUBLIC ppl_runtime ppl_grammar
  PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_subdirectory(analysis)

# No public function needs these, so a project that only links the library is spared building them.
if(PPL_BUILD_COMMAND OR PPL_BUILD_TESTS OR PPL_FUZZ)
  foreach(folder diff format import lint lock lsp)
    add_subdirectory(${folder})
  endforeach()
endif()

# What other projects link: all of the code, but only the public headers.
add_library(ppl_library INTERFACE)
add_library(ppl::ppl ALIAS ppl_library)
set_target_properties(ppl_library PROPERTIES EXPORT_NAME ppl)
target_compile_features(ppl_library INTERFACE cxx_std_20)
target_include_directories(ppl_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>)
target_link_libraries(ppl_library INTERFACE $<LINK_ONLY:$<TARGET_NAME:ppl_compiler>>)

if(PPL_BUILD_COMMAND)
  add_subdirectory(driver)
endif()
if(PPL_INSTALL)
  add_subdirectory(package)
endif()
