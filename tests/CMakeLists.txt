add_subdirectory(unit)
add_subdirectory(lit)

add_executable(plan_part ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
target_link_libraries(plan_part PRIVATE ppl::ppl)
