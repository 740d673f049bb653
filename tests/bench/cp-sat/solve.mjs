// usage: node solve.mjs MODEL.json SECONDS
// Prints the status, the bound, the solver's time and the text of the best plan, as JSON.
// @ts-check
import { readFileSync, writeSync } from 'node:fs';
import { CpSolver } from 'or-tools-wasm/cp-sat';
import { Circuit } from './circuit.mjs';

const [path, seconds] = process.argv.slice(2);
const circuit = new Circuit(JSON.parse(readFileSync(path, 'utf8')));
const solver = new CpSolver();
const status = solver.statusName(
  await solver.solve(circuit.sat, {
    numSearchWorkers: 1,
    maxTimeInSeconds: Number(seconds),
    linearizationLevel: 0,
    optimizeWithCore: true,
  }),
);
const found = status === 'OPTIMAL' || status === 'FEASIBLE';
const result = {
  status,
  bound: (solver.bestObjectiveBound() * circuit.unit) / 1e6,
  seconds: solver.wallTime,
  plan: found ? circuit.planText(solver) : null,
};
writeSync(1, JSON.stringify(result));
process.exit(0); // The solver's worker threads would keep the process alive.
