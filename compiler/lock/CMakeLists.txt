target_sources(ppl_compiler PRIVATE binding.cpp check.cpp rewrite.cpp without.cpp)
