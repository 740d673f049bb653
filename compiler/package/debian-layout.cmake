# CPack runs this on the installed files, before it packs them. Debian wants the man page and the
# changelog compressed, and permissions that do not depend on the packager's umask.
set(root ${CPACK_TEMPORARY_DIRECTORY})
set(share ${root}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
file(RENAME ${share}/doc/ppl/CHANGELOG.md ${share}/doc/ppl/changelog)
execute_process(COMMAND gzip -9n ${share}/doc/ppl/changelog ${share}/man/man1/ppl.1
  COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R u=rwX,go=rX ${root} COMMAND_ERROR_IS_FATAL ANY)
