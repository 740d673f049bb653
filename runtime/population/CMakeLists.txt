target_sources(ppl_runtime PRIVATE
  adjacency.cpp fitness.cpp genetic.cpp hunt.cpp judge.cpp order_repair.cpp run.cpp
  setup_repair.cpp space.cpp swarm.cpp)
