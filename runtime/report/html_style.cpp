#include "report/html_sections.hpp"

namespace ppl::report {

constexpr std::string_view report_css = R"css(
:root { --change: #d9480f; }
.kind { margin: 0 0 2px; color: var(--accent); font-size: 12px; font-weight: 600;
  letter-spacing: .08em; text-transform: uppercase; }
article:not(:first-child) { margin-top: 64px; break-before: page; }
.card.optimal { background: #e3f3e6; color: #1b6630; }
.card.feasible, .card.unknown { background: #fdf1d6; color: #7a5200; }
.card.infeasible { background: #fbe3e0; color: #a1271b; }
.total td { font-weight: 700; }
.scenarios { table-layout: fixed; margin-bottom: 24px; }
.scenarios td { white-space: normal; }
.scenarios .kind { break-after: avoid; }
.scenarios .kind td { padding-top: 18px; }
.scenarios th { font-size: 14px; white-space: normal; overflow-wrap: anywhere; }
.scenarios .total { background: var(--wash); font-size: 1.2em; }
.wide { overflow-x: auto; }
.badge { display: inline-block; min-width: 2.4em; padding: 1px 4px; border-radius: 3px;
  color: var(--ink); text-align: center; white-space: nowrap; }
nav { position: sticky; top: 0; z-index: 1; display: flex; align-items: center; gap: 6px;
  margin-top: 24px; padding: 8px 0; overflow-x: auto; white-space: nowrap; background: #fff;
  border-bottom: 1px solid var(--line); font-size: 12px; }
nav a, .seq a { text-decoration: none; }
.sheet, .analysis { scroll-margin-top: 48px; }
.remarks { margin: 8px 0; padding-left: 18px; }
.remarks li { break-inside: avoid; }
.remarks li:not(.warning) { font-weight: 600; }
.remarks span { font-weight: 400; }
.warning { margin: 3px 0 3px -18px; padding: 3px 8px; list-style: none; background: #fdf1d6;
  border-left: 3px solid #b37400; }
.warning span { font-weight: 700; }

.router { margin-top: 0; }
.title { display: flex; flex-wrap: wrap; align-items: flex-end; gap: 8px 16px; margin-bottom: 8px; }
.title .top { flex: 1 1 16em; margin: 0; padding: 0; border: 0; }
.fields { display: flex; flex-wrap: wrap; border: solid var(--ink); border-width: 1px 0 0 1px; }
.field { flex: 1 1 auto; min-width: 6em; padding: 3px 10px 5px; border: solid var(--ink);
  border-width: 0 1px 1px 0; }
.field span { display: block; color: var(--muted); font-size: .82em; }
.field b { display: block; min-height: 1.45em; font-size: 1.15em; }
.field.blank { min-width: 8em; }
.closing .fields { background: var(--wash); }
.closing { break-inside: avoid; }
.lines { margin: 14px 0; }
.lines th, .lines td { border: 1px solid #9aa3ad; }
.lines th { background: var(--wash); color: var(--ink); vertical-align: bottom; }
.lines td { overflow-wrap: break-word; max-width: 26em; }
.lines small { color: var(--muted); }
.lines .name { max-width: 12em; }
.lines .name small { display: block; }
.lines .range { white-space: nowrap; }
.lines .seq { width: 1%; }
.lines th.num { min-width: 5.5em; }
.lines th.sign { width: 4em; min-width: 4em; }
.lines th.sign:last-child { width: 9em; min-width: 9em; }
.lines .total { break-before: avoid; }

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
.legend { color: var(--muted); font-size: 12px; break-before: avoid; }
.legend span { display: inline-block; margin-right: 16px; }
.legend .tick { display: inline-block; width: 3px; height: 14px; margin-right: 6px;
  vertical-align: middle; background: var(--change); }

.analysis { margin-top: 48px; padding-top: 8px; border-top: 2px solid var(--ink); }
.analysis .kind { margin-bottom: 8px; }
.opening { break-inside: avoid; }
.breakdown td { white-space: nowrap; }
.bar { width: 45%; vertical-align: middle; }
.bar i { display: block; height: 9px; background: var(--accent); border-radius: 2px; }
.scroll, .order { max-height: 760px; overflow: auto; }
.order th { position: sticky; top: 0; background: #fff; }
.order td { overflow-wrap: break-word; max-width: 30em; }
.scroll { padding: 8px; border: 1px solid var(--line); border-radius: 6px; }
.graph svg { display: block; width: 100%; margin: auto; }

/* As a table, so that its heading is printed again on each page that it runs on to. */
.sheet { display: table; table-layout: fixed; width: 100%; }
.sheet.short { break-inside: avoid; }
.sheet header { display: table-header-group; break-inside: avoid; }
.sheet header > div { display: flex; align-items: center; gap: 12px; padding: 6px 8px;
  background: var(--wash); border-top: 2px solid var(--ink); }
.sheet .badge { flex: none; padding-block: 4px; font-size: 1.35em; }
.sheet h2, .sheet .sub { margin: 0; }
.work { display: table-row-group; }
.work td { overflow-wrap: break-word; max-width: 24em; }
.tools { display: flex; align-items: flex-start; gap: 24px; margin-top: 6px;
  break-inside: avoid; break-after: avoid; }
.work > .remarks { break-inside: avoid; break-after: avoid; }
.tools table { width: auto; min-width: calc(50% - 12px); }
.tools td:first-child, .steps td:nth-child(2) { font-weight: 600; }
.steps { margin-top: 10px; }
.steps th { color: var(--ink); border-bottom-color: var(--ink); }
.steps th:first-child { width: 4.5em; }
.steps tbody { break-inside: avoid; border-bottom: 1px solid var(--line); }
.steps tbody:nth-last-of-type(-n + 2), .steps tbody:nth-of-type(2) { break-before: avoid; }
.steps td { border: 0; }
.steps .beside td { padding-top: 0; font-weight: 400; }
.beside .remarks { margin: 0; }
.print-only { display: none; }

@media screen and (max-width: 760px) {
  .flow, .costs, .tools { overflow-x: auto; }
  .timeline { min-width: 720px; }
}
@media print {
  .screen-only { display: none; }
  .print-only { display: block; }
  article:not(:first-child) { margin-top: 0; }
  .timeline { font-size: 8.5px; }
  .timeline td { padding-left: 2px; }
  .scroll, .order { max-height: none; overflow: visible; border: 0; padding: 0; }
  .flow { break-inside: avoid; }
  .order tr:nth-last-child(-n + 15), .order tr:nth-child(-n + 4) { break-before: avoid; }
  .precedence:has(.order.long) { display: none; }
  .order th { position: static; }
  .order td { padding-block: 1px; font-size: 10px; }
  .graph { break-inside: avoid; }
  .graph svg { min-width: 0 !important; max-height: 150mm; }
  .cards { flex-wrap: nowrap; gap: 6px; overflow-wrap: normal; }
  .card span { display: block; font-size: 10px; }
  .wide { overflow: visible; }
  h1 { font-size: 22px; }
  h2 { font-size: 14px; }
  /* It fills its page with room to write. A longer one runs on, and the sheets follow at once. */
  .router { display: flex; flex-direction: column; min-height: calc(100vh - 2px); margin: 0; }
  .lines { margin: 10px 0; font-size: 11px; }
  .lines th, .lines td { padding-inline: 4px; }
  .lines th.num { min-width: 4em; }
  .lines th:nth-child(4) { width: 30%; }
  .lines th.sign { min-width: 4.2em; }
  .lines th.sign:last-child { min-width: 7.5em; }
  .lines .name { max-width: 11em; line-height: 1.25; }
  .lines tr:not(.total) td { height: 12mm; }
  .lines.tight tr:not(.total) td { height: 7.5mm; padding-block: 2px; }
  .lines.tight { font-size: 10px; line-height: 1.25; }
  .written { flex: 1 1 0; margin-top: 10px; overflow: hidden; border: 1px solid #9aa3ad;
    color: var(--muted); font-size: 10px; line-height: 2; text-indent: 10px; contain: size; }
  .signs { display: flex; gap: 24px; margin: 30px 0 0; break-before: avoid; font-size: 10px; }
  .signs span { flex: 1; border-top: 1px solid var(--ink); color: var(--muted); }
  .sheet { margin-top: 16px; font-size: 11px; }
  .sheet .sub { color: var(--ink); }
  .work td { max-width: 14em; }
  .work th, .work td, .analysis th, .analysis td { padding-block: 2px; }
  .work .tools td { max-width: 28em; }
  .steps .beside td { max-width: none; }
  .analysis { margin-top: 24px; font-size: 11px; }
  .analysis section { margin-top: 12px; }
}
)css";

std::string_view report_style() {
  return report_css;
}

} // namespace ppl::report
