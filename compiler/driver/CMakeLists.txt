find_package(CLI11 REQUIRED)

# What the commands share. It is apart from them so that unit tests can link it.
add_library(ppl_driver STATIC
  budget.cpp
  command.cpp
  failure.cpp
  files.cpp
  git_revision.cpp
  graphviz.cpp
  help.cpp
  interrupt.cpp
  live_line.cpp
  manual.cpp
  output.cpp
  parallel.cpp
  part.cpp
  plan_input.cpp
  process.cpp
  search.cpp
  shells.cpp
  terminal.cpp)
target_link_libraries(ppl_driver PUBLIC ppl_compiler fmt::fmt)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp solve/*.cpp)
add_executable(ppl main.cpp command_line.cpp commands.cpp ${commands})
target_link_libraries(ppl PRIVATE ppl_driver CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS PPL_VERSION="${PROJECT_VERSION}")

# The command writes its own man page and completion scripts, which are then installed.
foreach(manual man bash zsh fish)
  add_custom_command(TARGET ppl POST_BUILD COMMAND ppl completion ${manual} -o ppl.${manual})
endforeach()
