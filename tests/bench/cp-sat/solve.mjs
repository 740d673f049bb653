// usage: node solve.mjs MODEL.json SECONDS
// Prints the status, the bound, the solver's time and the text of the best plan, as JSON.
// @ts-check
import { readFileSync, writeSync } from 'node:fs';
import { CpSolver } from 'or-tools-wasm/cp-sat';
import { Circuit } from './circuit.mjs';

const [path, seconds] = process.argv.slice(2);
const circuit = new Circuit(JSON.parse(readFileSync(path, 'utf8')));
const solver = new CpSolver();
/** @param {number} maxTimeInSeconds */
const solve = (maxTimeInSeconds) =>
  solver.solve(circuit.sat, {
    numSearchWorkers: 1,
    maxTimeInSeconds,
    linearizationLevel: 0,
    optimizeWithCore: true,
  });

// Node compiles the solver while it first runs, and that should not count against it.
const WARM_UP_SECONDS = 3;
await solve(WARM_UP_SECONDS);
const status = solver.statusName(await solve(Number(seconds)));
const found = status === 'OPTIMAL' || status === 'FEASIBLE';
const result = {
  status,
  bound: (solver.bestObjectiveBound() * circuit.unit) / 1e6,
  seconds: solver.wallTime,
  plan: found ? circuit.planText(solver) : null,
};
writeSync(1, JSON.stringify(result));
process.exit(0); // The solver's worker threads would keep the process alive.
