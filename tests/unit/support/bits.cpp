#include "support/bits.hpp"
#include "ppl/model.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"

using namespace ppl;

TEST_CASE("a bit set agrees with a row of flags") {
  const std::size_t capacity = GENERATE(0, 1, 63, 64, 65, 200);
  Random random{capacity};
  BitSet<> left{capacity};
  BitSet<> right{capacity};
  std::vector<std::size_t> in_either;
  std::vector<std::size_t> in_both;
  std::vector<std::size_t> in_left_only;
  for (std::size_t member = 0; member < capacity; ++member) {
    const bool in_left = random.chance(0.5);
    const bool in_right = random.chance(0.5);
    left.insert(member);
    if (!in_left) {
      left.erase(member);
    }
    if (in_right) {
      right.insert(member);
    }
    CHECK(left.contains(member) == in_left);
    if (in_left || in_right) {
      in_either.push_back(member);
    }
    if (in_left) {
      (in_right ? in_both : in_left_only).push_back(member);
    }
  }
  CHECK((BitSet<>{left} |= right).members() == in_either);
  CHECK((BitSet<>{left} &= right).members() == in_both);
  CHECK((BitSet<>{left} -= right).members() == in_left_only);
  CHECK(count_outside(left.words(), right.words()) == in_left_only.size());
  left.clear();
  CHECK(left == BitSet<>{capacity});
}

TEST_CASE("two sets of ids give up their shared members in order") {
  BitSet<OperationId> left{200};
  BitSet<OperationId> right{200};
  for (const std::size_t index : {3, 70, 199}) {
    left.insert(OperationId{index});
    right.insert(OperationId{index});
  }
  left.insert(OperationId{1});
  right.insert(OperationId{2});
  std::size_t cursor = 0;
  std::vector<std::size_t> shared;
  while (const auto id = left.first_shared(right, cursor)) {
    shared.push_back(id->index());
    left.erase(*id);
  }
  CHECK(shared == std::vector<std::size_t>{3, 70, 199});
}
