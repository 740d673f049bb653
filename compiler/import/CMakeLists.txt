# Static where possible: each shared library slows every start, and few runs read a workbook.
find_package(ZLIB REQUIRED)
find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(MINIZIP_LIBRARY NAMES libminizip.a minizip REQUIRED)
find_path(PUGIXML_INCLUDE_DIR pugixml.hpp REQUIRED)
find_library(PUGIXML_LIBRARY NAMES libpugixml.a pugixml REQUIRED)
target_include_directories(ppl_compiler PRIVATE ${MINIZIP_INCLUDE_DIR} ${PUGIXML_INCLUDE_DIR})
# No public function reads a workbook, so users of the installed library need none of these.
target_link_libraries(ppl_compiler PRIVATE
  "$<BUILD_INTERFACE:${MINIZIP_LIBRARY};${PUGIXML_LIBRARY};${ZLIB_LIBRARIES}>")

target_sources(ppl_compiler PRIVATE
  import.cpp
  matrix.cpp
  sequencing.cpp
  sheet/columns.cpp
  sheet/csv.cpp
  sheet/labels.cpp
  sheet/number_format.cpp
  sheet/order.cpp
  sheet/resources.cpp
  sheet/rows.cpp
  sheet/sheet.cpp
  sheet/times.cpp
  sheet/workbook.cpp
  sheet/writer.cpp
  sheet/xlsx.cpp
  sheet/zip.cpp
  text.cpp
  tsplib.cpp)
