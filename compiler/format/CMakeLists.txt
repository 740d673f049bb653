target_sources(ppl_compiler PRIVATE format.cpp unified_diff.cpp)
