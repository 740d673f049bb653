find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
target_include_directories(ppl_runtime PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(ppl_runtime PRIVATE ${UTF8PROC_LIBRARY})

target_sources(ppl_runtime PRIVATE
  digraph.cpp
  escape.cpp
  graph.cpp
  graph_formats.cpp
  html_precedence.cpp
  html_report.cpp
  html_style.cpp
  html_timeline.cpp
  json.cpp
  page.cpp
  plan_files.cpp
  precedence.cpp
  routing_sheet.cpp
  setups.cpp
  summary.cpp
  table.cpp
  wording.cpp)
