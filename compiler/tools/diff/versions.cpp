#include "tools/diff/versions.hpp"

#include "resolve/full_names.hpp"

#include <algorithm>

namespace ppl::diff {

using namespace frontend;

Versions::Versions(const Compilation& old_version, const Compilation& new_version)
    : before{old_version.part}, after{new_version.part} {
  add_own(old_version);
  add_own(new_version);
  rename_operations();
}

void Versions::rename_operations() {
  const auto twins = operation_twins(before, after);
  std::set<std::string_view> taken;
  for (const OperationDecl& operation : after.operations) {
    taken.insert(operation.name);
  }
  for (OperationDecl& operation : before.operations) {
    if (const auto twin = twins[operation.id.index()]) {
      operation.name = after.operations[*twin].name;
    } else if (taken.contains(operation.name)) {
      operation.name = spare_names_.emplace_front(full_name_of(before, operation));
    }
  }
}

void Versions::add_own(const Compilation& version) {
  const Part& part = version.part;
  for (const syntax::PartTree& tree : version.trees) {
    has_units = has_units ||
                std::ranges::count(tree.tokens, syntax::TokenKind::unit, &syntax::Token::kind) > 0;
  }
  const auto add = [&](const auto& table, auto list) {
    for (const Declared& declared : table) {
      if (declared.span.has_place() && (declared.span.file == version.root || part.is_library())) {
        own_.insert(declared.name);
      }
    }
    for (const OperationDecl& operation : part.operations) {
      for (const auto id : (operation.*list).items) {
        if (table[id].span.has_place()) {
          own_.insert(table[id].name);
        }
      }
    }
  };
  add(part.machines, &OperationDecl::machines);
  add(part.tools, &OperationDecl::tools);
  add(part.directions, &OperationDecl::directions);
}

} // namespace ppl::diff
