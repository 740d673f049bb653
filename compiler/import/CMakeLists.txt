target_sources(ppl_compiler PRIVATE
  matrix.cpp
  sequencing.cpp
  text.cpp
  tsplib.cpp)
