# find_package(ppl) defines ppl::ppl. The library is static, so its users link what it uses.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(Iconv)
find_dependency(fmt)
include(${CMAKE_CURRENT_LIST_DIR}/find-utf8proc.cmake)

include(${CMAKE_CURRENT_LIST_DIR}/ppl-targets.cmake)
