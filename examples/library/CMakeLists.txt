cmake_minimum_required(VERSION 3.22)
project(plan_part LANGUAGES CXX)

set(PPL_GIT_URL "" CACHE STRING "Build ppl from this repository, and not use an installed one")
if(PPL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ppl GIT_REPOSITORY ${PPL_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ppl)
else()
  find_package(ppl REQUIRED)
endif()

add_executable(plan_part main.cpp)
target_link_libraries(plan_part PRIVATE ppl::ppl)
