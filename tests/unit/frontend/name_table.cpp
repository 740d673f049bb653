#include "resolve/name_table.hpp"

#include "testing/catch.hpp"

#include <string>
#include <vector>

TEST_CASE("a name table keeps each name's first number as it grows") {
  using ppl::frontend::NameTable;
  std::vector<std::string> names;
  names.reserve(3000);
  for (std::size_t index = 0; index < 3000; ++index) {
    names.push_back(std::string(index % 12, 'x') + std::to_string(index));
  }
  NameTable table;
  std::size_t faults = 0;
  for (std::uint32_t number = 0; number < names.size(); ++number) {
    faults += table.find(names[number]) != NameTable::none ? 1 : 0;
    faults += table.enter(names[number], number) != number ? 1 : 0;
  }
  for (std::uint32_t number = 0; number < names.size(); ++number) {
    faults += table.enter(names[number], 0) != number ? 1 : 0;
    faults += table.find(names[number]) != number ? 1 : 0;
  }
  CHECK(faults == 0);
}
