target_sources(ppl_runtime PRIVATE
  fitness.cpp genetic.cpp hunt.cpp judge.cpp order_repair.cpp run.cpp
  setup_repair.cpp space.cpp swarm.cpp
  compare/comparison.cpp compare/page.cpp compare/tables.cpp)
