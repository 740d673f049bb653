# Runs on the manual once it is installed in ppl_manual. Its links to the examples then take the way
# ppl_examples from there, and those to files that are not installed become plain text.
cmake_path(ABSOLUTE_PATH ppl_manual BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
file(GLOB_RECURSE pages "$ENV{DESTDIR}${ppl_manual}/*.md")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(REGEX REPLACE "(]\\([./]*)\\.\\./examples" "\\1${ppl_examples}" text "${text}")
  string(REGEX REPLACE "\\[([^][]*)]\\([./]+(dev|tests/[^)]*)\\)" "\\1" text "${text}")
  file(WRITE "${page}" "${text}")
endforeach()
