find_package(CLI11 REQUIRED)

# What the commands share. It is apart from them so that unit tests can link it.
add_library(ppl_driver STATIC
  command.cpp
  files.cpp
  graphviz.cpp
  help.cpp
  output.cpp
  parallel.cpp
  process.cpp
  terminal.cpp)
target_link_libraries(ppl_driver PUBLIC ppl_compiler fmt::fmt)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(ppl main.cpp command_line.cpp commands.cpp ${commands})
target_link_libraries(ppl PRIVATE ppl_driver CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS PPL_VERSION="${PROJECT_VERSION}")
