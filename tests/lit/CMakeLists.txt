# Debian keeps lit and its tools in LLVM's own folder, off the PATH.
file(GLOB llvm_roots /usr/lib/llvm-* /usr/lib64/llvm* /usr/local/opt/llvm /opt/homebrew/opt/llvm)
list(SORT llvm_roots COMPARE NATURAL ORDER DESCENDING)
find_program(PPL_LIT NAMES lit.py lit llvm-lit HINTS ${llvm_roots}
  PATH_SUFFIXES build/utils/lit bin REQUIRED)
find_program(PPL_FILECHECK FileCheck HINTS ${llvm_roots} PATH_SUFFIXES bin REQUIRED)
file(REAL_PATH ${PPL_FILECHECK} filecheck)
cmake_path(GET filecheck PARENT_PATH PPL_LLVM_TOOLS)

# The system's Python comes first: it is the one that sees the system's packages.
find_program(PPL_PYTHON python3 HINTS /usr/bin REQUIRED)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/bin/lit
  CONTENT "#!/bin/sh\nexec '${PPL_PYTHON}' '${PPL_LIT}' -sv -D 'site=${CMAKE_CURRENT_BINARY_DIR}/lit.site.cfg.py' \"$@\"\n"
  FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

add_test(NAME lit COMMAND ${PROJECT_BINARY_DIR}/bin/lit ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(lit PROPERTIES LABELS lit TIMEOUT 1800)
