#include "report/json_fields.hpp"
#include "report/result.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"
#include "support/json_writer.hpp"

namespace ppl::report {
namespace {

std::optional<Cost> when(bool known, Cost cost) {
  return known ? std::optional{cost} : std::nullopt;
}

std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional{text};
}

void write_status(JsonWriter& json, const Result& result) {
  json.field("status", to_string(result.status))
      .field("cost", when(result.has_plan(), result.cost()))
      .field("bound", when(result.status != Status::infeasible, result.bound));
}

void write_lot(JsonWriter& json, const Model& model, bool known, Cost cost) {
  json.field("lot", model.lot.pieces()).field("cost_per_piece", when(known, cost / model.lot));
}

void write_price(JsonWriter& json, const Evaluation& evaluation, bool known) {
  if (!known) {
    json.key("breakdown").null().key("counts").null();
    return;
  }
  json.key("breakdown").begin_object();
  for (const CostTerm& term : cost_terms) {
    json.field(term.key, evaluation.breakdown.*term.cost);
  }
  json.end().key("counts").begin_object();
  for (const CostTerm& term : cost_terms) {
    if (term.count != nullptr) {
      json.field(term.count_key, evaluation.counts.*term.count);
    }
  }
  json.end();
}

void write_violations(JsonWriter& json, const Model& model, const Evaluation& evaluation) {
  json.key("violations").begin_array();
  for (const SoftPairId id : evaluation.violations) {
    const SoftPair& pair = model.soft_pairs[id];
    json.begin_object()
        .field("before", pair.before.name)
        .field("after", pair.after.name)
        .field("penalty", pair.penalty)
        .field("because", unless_empty(pair.because))
        .end();
  }
  json.end();
}

void write_faults(JsonWriter& json, const Model& model, const Evaluation& evaluation) {
  json.key("faults").begin_array();
  for (const Fault& fault : evaluation.faults) {
    json.begin_object().field("message", fault.message);
    if (fault.step) {
      json.field("step", *fault.step + 1);
    }
    if (fault.operation && model.operations.contains(*fault.operation)) {
      json.field("operation", model.operations[*fault.operation].name);
    }
    json.field("because", unless_empty(fault.because)).end();
  }
  json.end();
}

} // namespace

JsonWriter begin_record(std::string_view file) {
  JsonWriter json;
  json.begin_object(JsonWriter::one_line).field("format", result_format_version);
  if (!file.empty()) {
    json.field("file", file);
  }
  return json;
}

void write_part(JsonWriter& json, const Model& model) {
  json.field("part", model.part).field("scenario", model.scenario);
  if (!model.without.empty()) {
    json.field("without", model.without);
  }
}

void write_steps(JsonWriter& json, const Model& model, const Plan& plan) {
  json.key("steps").begin_array();
  for (const SheetSetup& setup : setups_of(model, plan)) {
    for (const SheetStep& step : setup.steps) {
      json.begin_object()
          .field("operation", step.operation->name)
          .field("feature", model.features[step.operation->feature].name)
          .field("machine", model.machines[setup.machine].name)
          .field("tool", model.tools[step.mode->tool].name)
          .field("setup", model.setups[setup.setup].name)
          .field("direction", model.directions[step.mode->direction].name)
          .field("time", step.mode->time);
      if (step.operation->route) {
        json.field("route", model.routes[*step.operation->route].name);
      }
      json.end();
    }
  }
  json.end();
}

std::string result_json(const Model& model, const Result& result, std::string_view file) {
  JsonWriter json = begin_record(file);
  write_part(json, model);
  json.field("algorithm", to_string(result.algorithm));
  write_status(json, result);
  json.field("seconds", result.elapsed.count()).field("work", result.work);
  write_price(json, result.evaluation, result.has_plan());
  write_steps(json, model, result.plan);
  write_violations(json, model, result.evaluation);
  write_lot(json, model, result.has_plan(), result.cost());
  return json.end().finish();
}

std::string evaluation_json(const Model& model, const Evaluation& evaluation, const Result* best,
                            std::string_view file) {
  JsonWriter json = begin_record(file);
  json.field("valid", evaluation.legal());
  write_part(json, model);
  json.field("cost", when(evaluation.legal(), evaluation.cost()));
  write_price(json, evaluation, evaluation.legal());
  write_violations(json, model, evaluation);
  write_faults(json, model, evaluation);
  if (best != nullptr) {
    json.key("best").begin_object();
    write_status(json, *best);
    json.end().field("saving", when(evaluation.legal() && best->has_plan(),
                                    std::max(Cost{}, evaluation.cost() - best->cost())));
  }
  write_lot(json, model, evaluation.legal(), evaluation.cost());
  return json.end().finish();
}

std::string error_json(std::string_view file, std::string_view message) {
  JsonWriter json = begin_record(file);
  json.field("status", "error").key("cost").null().field("message", message);
  return json.end().finish();
}

std::string outage_json(const Solved& base, std::span<const Outage> outages) {
  JsonWriter json = begin_record();
  write_part(json, base.model);
  write_status(json, base.result);
  json.key("each_without").begin_array();
  for (const Outage& outage : outages) {
    json.begin_object().field("resource", outage.resource);
    write_status(json, outage.result);
    json.field("extra_cost",
               when(outage.result.has_plan(), outage.result.cost() - base.result.cost()))
        .field("impossible", outage.impossible)
        .end();
  }
  write_lot(json.end(), base.model, base.result.has_plan(), base.result.cost());
  return json.end().finish();
}

} // namespace ppl::report
