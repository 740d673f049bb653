// The titles that people and ERP systems give their columns.
#pragma once

#include "tools/import/sheet/titles.hpp"

#include <array>
#include <string_view>

namespace ppl::importer {

// In these lists, keys stand between spaces as `key_of` writes them, and `|` starts the next tier.

struct Vocabulary {
  Field field;
  std::string_view kind; ///< Empty if `--column` does not offer it.
  std::string_view keys;
};

inline constexpr std::array<Vocabulary, 34> vocabulary{{
    {Field::part, "part", " "},
    {Field::part_description, "", " maktx "},
    {Field::routing, "routing", " orderno ordernumber orderid plnnr plnal aufnr groupcounter "},
    {Field::lot, "lot",
     " lot lotsize lotqty lotquantity | batchsize batchqty batchquantity | orderqty orderquantity "
     "jobqty jobquantity makequantity "},
    {Field::status, "status",
     " status state active isactive enabled isenabled inuse operationstatus opstatus "
     "routingstatus "},
    {Field::obsolete, "obsolete",
     " obsolete isobsolete inactive isinactive disabled archived deleted isdeleted cancelled "
     "deletionindicator deletionflag loekz "},
    {Field::feature_number, "", " feat "},
    {Field::feature, "feature", " "},
    {Field::feature_description, "", " featuredefinition featuretype "},
    {Field::step, "step", " vornr | | order ordinal idx line lineno linenumber position pos "},
    {Field::operation, "operation", " "},
    {Field::description, "description", " description desc descr ltxa1 shorttext | operationtype "},
    {Field::resource_step, "",
     " resourceseq resourceseqnum resourcesequence resseq operationpriority "},
    {Field::machines, "machines", " "},
    {Field::tools, "tools", " "},
    {Field::directions, "directions",
     " direction dir tad toolapproachdirection approachdirection tooldirection "
     "toolaccessdirection accessdirection approach toolapproach "},
    {Field::fixture, "fixture", " "},
    {Field::time, "time",
     " time duration cycletime cycle machiningtime machinetime processingtime processing proctime "
     "processtime cuttingtime runtime run runningtime runduration operationtime optime "
     "operationduration productiontime piecetime basetime manualduration timecycle "
     "timecyclemanual prodstandard runrate productionrate usage usagerate usagerateoramount vgw02 "
     "cpert mctime mperctime runmch runmachine | labortime labourtime laborruntime runlabor runlbr "
     "vgw03 "},
    {Field::setup, "setup",
     " setup setuptime setupduration prepare preptime preparationtime preparation prep changeover "
     "changeovertime machinesetup machinesetuptime setupmachine timestart vgw01 setupcost "
     "setupprice setupcharge changeovercost settingtime cpero cperotime | laborsetup setuplabor "
     "laborsetuptime "},
    {Field::wait, "wait",
     " wait waittime waiting waitingtime queue queuetime queuetimebefore queuetimeafter move "
     "movetime transit transittime transporttime transfertime "},
    {Field::per, "per",
     " per basequantity baseqty base bmsch perqty perquantity processqty processquantity basis "
     "basistype timebasis "},
    {Field::fixed, "fixed", " fixed fixedtime isfixed "},
    {Field::unit, "unit", " unit uom um uperm unitmeasure "},
    {Field::after, "after", " "},
    {Field::note, "note", " note remark comment commenttext instruction workinstruction "},
    {Field::info, "info", " "},
    {Field::rate, "rate",
     " rate machinerate costrate machinecostrate shoprate toolrate netrate | laborrate "
     "labourrate burdenrate "},
    {Field::cost, "cost", " cost machinecost toolcost operatingcost runningcost | price "},
    {Field::load, "load", " load loadtime loadingtime loadcost loadunload loadunloadtime "},
    {Field::tool_change, "tool-change", " toolchange toolchangetime toolchangecost "},
    {Field::group, "group", " group "},
    {Field::name, "", " name "},
    {Field::code, "", " no nr number code | id "},
    {Field::type, "", " type kind "},
}};

/// Titles that may end in `no.`, `ID`, `name` or `description`.
struct Subject {
  std::string_view keys;
  Field bare;
  Field numbered;
  Field named;
  Field described;
};

inline constexpr std::array<Subject, 9> subjects{{
    {" part | item product sku article productionitem assemblyitem finishedgood | material matnr "
     "component assembly ",
     Field::part, Field::part, Field::part_description, Field::part_description},
    {" routing route routingversion routingrevision version revision  rev variant job "
     "workorder productionorder bom billmaterial ",
     Field::routing, Field::routing, Field::routing, Field::ignored},
    {" feature machiningfeature feat ", Field::feature, Field::feature_number, Field::feature,
     Field::feature_description},
    {" operation op oper opr machiningoperation operationperactivity | task activity process ",
     Field::operation, Field::operation_number, Field::operation, Field::description},
    {" sequence seq opseq oprseq operseq opsequence operationseq operationsequence routingseq "
     "routingsequence processseq processsequence stepseq stepsequence sequenceorder steporder "
     "operationorder oporder opindex operationindex stepindex | step operationstep routingstep "
     "processstep ",
     Field::step, Field::step, Field::operation, Field::description},
    {" machine machinetool mc mperc | workstation resource equipment station "
     "costingoperationresource | workcenter "
     "workcentre workctr wc wperc arbpl machinecenter machinecentre wcpervendor wcvendor "
     "manufacturingworkcenter | machinetype machinegroup "
     "workstationtype resourcegroup resourcegrp ",
     Field::machines, Field::machines, Field::machine_description, Field::machine_description},
    {" tool cuttingtool cutter | tooling ", Field::tools, Field::tools, Field::tool_description,
     Field::tool_description},
    {" fixture workholding ", Field::fixture, Field::fixture, Field::fixture, Field::ignored},
    {" after comesafter predecessor pred immediatepredecessor precededby precedence "
     "precedingoperation dependson dependency dependencie follow prerequisite mustfollow "
     "mustcomeafter | previousoperation previousop prevop previousstep predecessoroperation "
     "predecessorop predecessorstep predecessorseq blockedby blockedbyoperation ",
     Field::after, Field::after, Field::after, Field::ignored},
}};

inline constexpr std::string_view fillers =
    " candidate  candidates possible allowed eligible "
    "compatible required assigned std standard est estimated expected planned default avg average "
    "nominal ideal ";

} // namespace ppl::importer
