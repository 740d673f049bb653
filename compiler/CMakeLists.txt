find_package(pegtl 3 REQUIRED)

set(front_end ../grammar/diagnostics/*.cpp ../grammar/source/*.cpp ../grammar/syntax/*.cpp
  resolve/*.cpp rules/*.cpp lower/*.cpp explain/*.cpp library/*.cpp)
if(PPL_BUILD_TOOLS)
  list(APPEND front_end tools/lint/*.cpp)
endif()
add_library(ppl_compiler STATIC)
ppl_sources(ppl_compiler frontend "${PPL_LEAN_O2}" ${front_end})
target_include_directories(ppl_compiler PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/grammar>)
target_link_libraries(ppl_compiler PUBLIC ppl_runtime PRIVATE $<BUILD_INTERFACE:taocpp::pegtl>)

# What other projects link: all of that code, but only the public headers.
add_library(ppl_library INTERFACE)
add_library(ppl::ppl ALIAS ppl_library)
set_target_properties(ppl_library PROPERTIES EXPORT_NAME ppl)
target_compile_features(ppl_library INTERFACE cxx_std_20)
target_compile_options(ppl_library INTERFACE ${PPL_STOP_TOKEN_FLAG})
target_include_directories(ppl_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>)
target_link_libraries(ppl_library INTERFACE $<LINK_ONLY:$<TARGET_NAME:ppl_compiler>>)

if(PPL_BUILD_TOOLS)
  # Static where possible: each shared library slows every start, and few runs read a workbook.
  find_package(ZLIB REQUIRED)
  find_path(PUGIXML_INCLUDE_DIR pugixml.hpp REQUIRED)
  if(PPL_FMT_LINKS) # If not, this archive too was built for another standard library.
    find_library(PUGIXML_LIBRARY libpugixml.a)
  endif()
  find_library(PUGIXML_LIBRARY pugixml REQUIRED)

  # All of the command but its main function, so that tests can link it.
  add_library(ppl_tools STATIC)
  ppl_sources(ppl_tools command -Og
    tools/diff/*.cpp tools/format/*.cpp tools/plans/*.cpp jobs/*.cpp lsp/*.cpp cli/*.cpp)
  ppl_sources(ppl_tools documents -Og ../runtime/report/*.cpp tools/import/*.cpp)
  target_compile_definitions(ppl_tools PRIVATE PPL_VERSION="${PROJECT_VERSION}")
  target_include_directories(ppl_tools PRIVATE ${PUGIXML_INCLUDE_DIR})
  target_link_libraries(ppl_tools PUBLIC ppl_compiler PRIVATE ${PUGIXML_LIBRARY} ZLIB::ZLIB)
endif()

if(PPL_BUILD_COMMAND)
  # The linker keeps the first copy of each template, so the best optimized objects come first.
  add_executable(ppl main.cpp $<TARGET_OBJECTS:ppl_runtime> $<TARGET_OBJECTS:ppl_compiler>)
  target_link_libraries(ppl PRIVATE ppl_tools)
  # The command writes its own man page and completion scripts, which are then installed.
  foreach(manual man bash zsh fish)
    add_custom_command(TARGET ppl POST_BUILD COMMAND ppl completion ${manual} -o ppl.${manual})
  endforeach()
endif()
if(PPL_INSTALL)
  add_subdirectory(package)
endif()
