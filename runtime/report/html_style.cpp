#include "report/html_sections.hpp"

namespace ppl::report {

std::string_view report_style() {
  return R"css(
:root { --change: #d9480f; }
.kind { margin: 0 0 2px; color: var(--accent); font-size: 12px; font-weight: 600;
  letter-spacing: .08em; text-transform: uppercase; }
article:not(:first-child) { margin-top: 64px; break-before: page; }
.card.cost { background: var(--ink); color: #fff; }
.card.cost span { color: #cfd6de; }
.card.optimal { background: #e3f3e6; color: #1b6630; }
.card.feasible, .card.unknown { background: #fdf1d6; color: #7a5200; }
.card.infeasible { background: #fbe3e0; color: #a1271b; }
.total td { font-weight: 700; }
.scenarios { table-layout: fixed; margin-bottom: 24px; break-inside: avoid; }
.scenarios th { font-size: 14px; white-space: normal; overflow-wrap: anywhere; }
.scenarios .total { background: var(--wash); font-size: 1.2em; }
.scenarios small { color: var(--muted); }

.timeline { table-layout: fixed; border-collapse: separate; border-spacing: 1px 2px;
  margin-bottom: 8px; font-size: 12px; break-inside: avoid; }
.timeline th { width: 5em; padding: 3px 0; border: 0; font-size: inherit; }
.timeline td { padding: 3px 0 3px 4px; border: 0; overflow: hidden; white-space: nowrap;
  text-overflow: ellipsis; }
.timeline a { color: inherit; text-decoration: none; }
.timeline .numbers td { padding-block: 0; color: var(--muted); font-size: .85em; }
.timeline .machine td { background: #3b4a5c; color: #fff; }
.timeline .tool td { background: #e6eaee; }
.timeline td.change { border-left: 3px solid var(--change); }
.legend { color: var(--muted); font-size: 12px; }
.legend i { display: inline-block; width: 26px; margin: 0 6px 0 18px; vertical-align: middle; }
.legend i:first-child { margin-left: 0; }
.legend span { margin-left: 18px; }
.legend .tick { width: 3px; height: 14px; background: var(--change); }
.legend .hard { border-top: 2px solid #4a5563; }
.legend .soft { border-top: 2px dashed #1f6fb2; }
.legend .same { border-top: 3px dotted #7b4bb0; }

.pair { display: flex; flex-wrap: wrap; gap: 0 32px; }
.pair section { flex: 1 1 300px; min-width: 0; }
.costs { break-inside: avoid; }
.breakdown td { white-space: nowrap; }
.bar { width: 45%; vertical-align: middle; }
.bar i { display: block; height: 9px; background: var(--accent); border-radius: 2px; }
.scroll, .order { max-height: 760px; overflow: auto; }
.scroll { padding: 8px; border: 1px solid var(--line); border-radius: 6px; }
.graph svg { display: block; width: 100%; margin: auto; }

.sheet header { padding: 8px 14px; margin-bottom: 6px; background: var(--wash);
  border-left: 10px solid var(--setup); }
.sheet h2 { margin: 0; }
.sheet td { overflow-wrap: break-word; max-width: 24em; }
.steps th:first-child { width: 4.5em; }
.steps td:nth-child(2), .tools td:first-child { font-weight: 600; }
.tools table { width: auto; min-width: 50%; }
.print-only { display: none; }

@media screen and (max-width: 760px) {
  .flow, .steps { overflow-x: auto; }
  .timeline { min-width: 720px; }
}
@media print {
  .screen-only { display: none; }
  .print-only { display: block; }
  article:not(:first-child) { margin-top: 0; }
  .timeline { font-size: 8.5px; }
  .timeline td { padding-left: 2px; }
  .scroll, .order { max-height: none; overflow: visible; border: 0; padding: 0; }
  .order { columns: 2; }
  .order td { padding-block: 1px; font-size: 10px; }
  .graph { break-inside: avoid; }
  .graph svg { min-width: 0 !important; max-height: 210mm; }
  .sheet { break-before: page; margin-top: 0; }
  .sheet h2 { font-size: 17px; }
  .sheet td { max-width: 12em; font-size: 11px; }
  .cards { flex-wrap: nowrap; gap: 6px; overflow-wrap: normal; }
  .card span { display: block; font-size: 10px; }
  .tools { break-inside: avoid; }
  .sign { display: flex; gap: 24px; margin-top: 44px; break-before: avoid; }
  .sign span { flex: 1; border-top: 1px solid var(--muted); color: var(--muted); }
}
)css";
}

} // namespace ppl::report
