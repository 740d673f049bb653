# What `cmake --install` and CPack ship.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS ppl_library ppl_compiler ppl_runtime EXPORT ppl_targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime/include/ ${PROJECT_SOURCE_DIR}/compiler/include/
  TYPE INCLUDE)
target_include_directories(ppl_library INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ppl)
install(EXPORT ppl_targets NAMESPACE ppl:: FILE ppl-targets.cmake DESTINATION ${config_folder})
# Every release keeps the public functions of all earlier ones.
write_basic_package_version_file(ppl-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ppl-config.cmake find-utf8proc.cmake ${CMAKE_CURRENT_BINARY_DIR}/ppl-config-version.cmake
  DESTINATION ${config_folder})

install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/ppl)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/editors/vim DESTINATION ${CMAKE_INSTALL_DATADIR}/ppl)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
file(RELATIVE_PATH examples ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/ppl/examples)
install(CODE "set(ppl_manual \"${CMAKE_INSTALL_DOCDIR}\")\nset(ppl_examples \"${examples}\")"
  SCRIPT relink-manual.cmake)
install(FILES ${PROJECT_SOURCE_DIR}/CHANGELOG.md TYPE DOC)

if(NOT PPL_BUILD_COMMAND)
  return()
endif()

install(TARGETS ppl)
set(made ${PROJECT_BINARY_DIR}/compiler)
set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ${made}/ppl.man DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME ppl.1)
install(FILES ${made}/ppl.bash DESTINATION ${share}/bash-completion/completions RENAME ppl)
install(FILES ${made}/ppl.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh reads the first folder under /usr, and every zsh reads the second under /usr/local.
install(FILES ${made}/ppl.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _ppl)
install(FILES ${made}/ppl.zsh DESTINATION ${share}/zsh/site-functions RENAME _ppl)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The ppl maintainers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "language and optimizer for machining process plans")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian-layout.cmake)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "ppl checks a part's operations, machines, tools and rules, and finds the
cheapest plan. It prints routers and setup sheets, and quotes any lot size.
This package holds the command, its manual and examples, and the C++ library.")
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, libfmt-dev, libutf8proc-dev")
  include(CPack)
endif()
