target_sources(ppl_compiler PRIVATE
  change.cpp conditions.cpp declarations.cpp diff.cpp forced_order.cpp render.cpp rules.cpp)
