# Defines ppl::utf8proc, for our build and for the installed package: utf8proc has no CMake files on
# most systems.
if(NOT TARGET ppl::utf8proc)
  find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
  find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
  add_library(ppl::utf8proc UNKNOWN IMPORTED GLOBAL)
  set_target_properties(ppl::utf8proc PROPERTIES
    IMPORTED_LOCATION ${UTF8PROC_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${UTF8PROC_INCLUDE_DIR})
endif()
