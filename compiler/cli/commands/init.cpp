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
# The machines, tools, prices and practice that all parts share.
currency "€"

machine press "Drill press" { rate 40/h; setup 10 min; load 30 s; tool_change 30 s }
machine vmc "3-axis mill" { rate 90/h; setup 30 min; load 1 min; tool_change 6 s }

tool F50 "50 mm face mill" { rate 6/h }
tool E10 "10 mm end mill" { rate 9/h }
tool S10 "10 mm spot drill"
tool D8 "8 mm drill"

costs {
  machine_change 10
  violation 0.5
}

tag datum
hard datum -> * because "the part rests on its datum face"

# A feature that extends this gives the drill, and the number of holes.
template hole {
  machines press, vmc
  same setup because "the drill must find its spot"
  operation spot { tools S10; time 3 s; time 12 s on press }
  operation drill { time 9 s; time 30 s on press }
}
)";

constexpr std::string_view features = R"(
info "Material" "6082-T6 aluminium"
lot 20

fixture vise "Vise, on the stock" on vmc reaches -z {
  until pocket because "the thin walls would not bear the jaws"
}

fixture jaws "Soft jaws" on vmc reaches +z {
  setup 45 min
  needs datum because "they are cut to seat it"
}

defaults { machines vmc; directions +z }

operation face "Face the underside" { tags datum; tools F50; directions -z; time 1 min }

# A feature's operations run in the order written, and inherit its lists.
feature pocket "Pocket" {
  tools E10
  operation rough { time 3 min }
  operation finish { time 90 s; note "Check the depth on the first piece." }
}

feature holes extends hole "4 bolt holes" { tools D8; directions +z, -z; count 4 }

soft pocket -> holes because "milling leaves burrs in the holes"

scenario repeat_order "The customer orders again" {
  lot 200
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
