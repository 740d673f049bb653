// `ppl init`: a starter project.
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "report/escape.hpp"

namespace ppl::cli {
namespace {

constexpr std::string_view version_line = "ppl 1\n";
constexpr std::string_view title_line = "part \"Mounting plate\"\n";

constexpr std::string_view shop = R"(
# The machines, tools and prices that all parts share.
machine press "Drill press" { cost 10; tools D8 }
machine vmc "3-axis mill" { cost 40 }

tool F50 "50 mm face mill" { cost 12 }
tool E10 "10 mm end mill" { cost 8 }
tool D8 "8 mm drill" { cost 3 }

costs {
  machine_change 150
  tool_change 20
  setup 100
  violation 50
}
)";

constexpr std::string_view features = R"(
feature base "Datum face" {
  operation face "Face the underside" { machines vmc; tools F50; directions -z }
}

# A feature's operations run in the order written, and inherit its lists.
feature pocket "Pocket" {
  machines vmc
  tools E10
  directions +z
  operation rough "Rough the pocket"
  operation finish "Finish the pocket"
}

feature holes "Bolt holes" {
  operation drill "Drill through" { machines press, vmc; tools D8; directions +z, -z }
}

hard base -> * because "the part rests on this face"
soft pocket -> holes because "milling leaves burrs in the holes"

scenario costly_setups "A setter is away" {
  costs {
    setup 300
  }
}
)";

constexpr std::string_view attributes =
    R"(# The same line ends on every system, so that a diff shows only real changes.
*.ppl text=auto eol=lf
*.plan text=auto eol=lf
)";

void create(const std::string& path, std::string_view text) {
  const std::error_code error = os::create_file(path, text);
  if (error && error != std::errc::file_exists) {
    throw jobs::cannot_write("'" + path + "'", error);
  }
  const std::string name = report::printable(path);
  print(error ? fmt::format("kept {}, which exists\n", name) : fmt::format("created {}\n", name));
}

class Init final : public Command {
public:
  Usage usage() override {
    return {
        .name = "init",
        .summary = "Start a project, with a shop file and a part.",
        .details =
            "Writes shop.ppl, part.ppl and .gitattributes. A file that exists is kept as it is.",
        .parameters = {optional_argument(
            "DIR", "The folder, which is made if need be. Default: this one.", folder_)},
        .examples = {
            {"ppl init plans && ppl solve plans/part.ppl", "Start a project, and plan its part."}}};
  }

  ExitCode run() override {
    const std::string folder = folder_.value_or("");
    if (const std::error_code error =
            folder.empty() ? std::error_code{} : os::create_folder(folder)) {
      throw jobs::cannot_write("'" + folder + "'", error);
    }
    const std::string shop_text = fmt::format("{}{}", version_line, shop);
    create(os::joined(folder, "shop.ppl"), shop_text);
    // The user's own shop file will not have the starter's machines, so the part then brings them.
    const bool has_our_shop = DiskReader{}.read(os::joined(folder, "shop.ppl")).bytes == shop_text;
    create(os::joined(folder, "part.ppl"),
           fmt::format("{}{}{}{}", version_line, title_line,
                       has_our_shop ? "import \"shop.ppl\"\n" : shop, features));
    create(os::joined(folder, ".gitattributes"), attributes);
    print(fmt::format("next: ppl solve {}\n", report::printable(os::joined(folder, "part.ppl"))));
    return ExitCode::done;
  }

private:
  std::optional<std::string> folder_;
};

} // namespace

extern const Factory init_command = make<Init>;

} // namespace ppl::cli
