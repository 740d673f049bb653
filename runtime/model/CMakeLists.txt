target_sources(ppl_runtime PRIVATE
  adjacency.cpp from_json.cpp json_reader.cpp json_writer.cpp to_json.cpp validate.cpp verify.cpp)
