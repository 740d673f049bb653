find_package(pegtl 3 REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

add_library(ppl_grammar STATIC
  diagnostics/code.cpp
  diagnostics/diagnostic.cpp
  diagnostics/edits.cpp
  diagnostics/text_renderer.cpp
  source/encoding.cpp
  source/file_reader.cpp
  source/source_manager.cpp
  source/spelling.cpp
  source/unicode.cpp
  syntax/allows.cpp
  syntax/keywords.cpp
  syntax/known_causes.cpp
  syntax/literals.cpp
  syntax/parse_state.cpp
  syntax/parser.cpp
  syntax/part_builder.cpp
  syntax/plan_builder.cpp
  syntax/recovery.cpp
  syntax/scanner.cpp
  syntax/syntax_errors.cpp
  syntax/token_reader.cpp)
target_compile_features(ppl_grammar PUBLIC cxx_std_20)
target_include_directories(ppl_grammar
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(ppl_grammar
  PRIVATE fmt::fmt ${UTF8PROC_LIBRARY} $<BUILD_INTERFACE:taocpp::pegtl>)
