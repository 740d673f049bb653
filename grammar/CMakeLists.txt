find_package(pegtl 3 REQUIRED)

add_library(ppl_grammar STATIC)
ppl_sources(ppl_grammar grammar -O2 diagnostics/*.cpp source/*.cpp syntax/*.cpp)
target_include_directories(ppl_grammar PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(ppl_grammar
  PUBLIC ppl_support
  PRIVATE $<BUILD_INTERFACE:taocpp::pegtl>)
