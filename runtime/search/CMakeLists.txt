target_sources(ppl_runtime PRIVATE names.cpp)
