target_sources(ppl_compiler PRIVATE
  allows.cpp
  check.cpp
  contradictions.cpp
  declarations.cpp
  findings.cpp
  fix.cpp
  forced_order.cpp
  manual.cpp
  reach.cpp
  removal.cpp
  repeats.cpp
  routes.cpp
  rules.cpp
  sarif.cpp
)
set_source_files_properties(sarif.cpp TARGET_DIRECTORY ppl_compiler PROPERTIES
  COMPILE_DEFINITIONS PPL_VERSION="${PROJECT_VERSION}")
