// A compiled part as a CP-SAT model.
//
// The circuit runs over operations, not modes, so it has at most n² arcs. Changes are priced apart
// for machines, setups and tools: an operation pays when it starts a run of one. Redundant clauses
// say that each one used starts a run somewhere, which is what core search finds its bounds in.
// @ts-check
import { CpModel, LinearExpr } from 'or-tools-wasm/cp-sat';

/**
 * @typedef {import('or-tools-wasm/cp-sat').BoolVar} Flag
 * @typedef {import('or-tools-wasm/cp-sat').IntVar} Whole
 * @typedef {{machine: string, tool: string, setup: string, machine_cost: number, tool_cost: number}} Mode
 * @typedef {{index: number, name: string, modes: Mode[], chosen: Flag[], optional: boolean,
 *            present: Flag, first: Flag, place: Whole, later: Set<Node>}} Node
 * @typedef {{from: Node, to: Node, taken: Flag}} Arc
 * @typedef {Map<string, {mode: Mode, uses: Flag, starts: Flag}>} Runs  Of one operation, by key.
 */

/** @type {(a: number, b: number) => number} */
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

/**
 * @template Value
 * @param {Map<string, Value>} map @param {string} key @param {() => Value} make
 * @returns {Value}
 */
function entry(map, key, make) {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

export class Circuit {
  /** @param {any} part  See docs/reference/model-format.md. */
  constructor(part) {
    this.part = part;
    this.sat = new CpModel();
    /** @type {[Flag, number][]} */
    this.charges = [];
    /** @type {Map<string, Node>} */
    this.byName = this.addOperations();
    this.nodes = [...this.byName.values()];
    this.addHardRules();
    this.arcs = this.addArcs();
    this.addMachineChanges();
    this.addSetupsAndTools();
    this.addSoftPairs();
    /** The objective's unit, in millionths. */
    this.unit = this.charges.reduce((unit, [, price]) => gcd(price, unit), 0) || 1;
    const prices = this.charges.map(([, price]) => price / this.unit);
    this.sat.minimize(LinearExpr.weightedSum(this.charges.map(([flag]) => flag), prices));
  }

  /** @returns {Flag} */
  flag() {
    return this.sat.newBoolVar('');
  }

  /** @param {Flag} flag @param {number} price @returns {Flag} */
  charge(flag, price) {
    if (price > 0) this.charges.push([flag, Math.round(price * 1e6)]);
    return flag;
  }

  /** @param {string[]} names @returns {Node[]} */
  named(names) {
    return names.flatMap((name) => this.byName.get(name) ?? []);
  }

  /** @returns {Map<string, Node>} */
  addOperations() {
    /** @type {Map<string, Map<string, Flag>>} */
    const features = new Map();
    const nodes = new Map();
    for (const { name, feature, route, modes } of this.part.operations) {
      const routes = entry(features, feature, () => new Map());
      const present = route === null ? this.flag() : entry(routes, route, () => this.flag());
      if (route === null) this.sat.addBoolOr([present]);
      const chosen = modes.map((/** @type {Mode} */ mode) =>
        this.charge(this.flag(), mode.machine_cost + mode.tool_cost));
      this.sat.addExactlyOne([...chosen, present.not()]);
      nodes.set(name, {
        index: nodes.size + 1, name, modes, chosen, optional: route !== null, present,
        first: this.flag(), place: this.sat.newIntVar(0, this.part.operations.length - 1, ''),
        later: new Set(),
      });
    }
    for (const routes of features.values()) {
      if (routes.size > 0) this.sat.addExactlyOne([...routes.values()]);
    }
    return nodes;
  }

  /** @param {Node} one @param {Node} other @param {any[]} conditions */
  order(one, other, conditions = []) {
    this.sat
      .addLinearConstraint(other.place.minus(one.place), 1, this.nodes.length)
      .onlyEnforceIf([one.present, other.present, ...conditions]);
  }

  addHardRules() {
    for (const { chain } of this.part.hard_rules) {
      for (let list = 1; list < chain.length; ++list) {
        for (const one of this.named(chain.slice(0, list).flat())) {
          for (const other of this.named(chain[list])) one.later.add(other);
        }
      }
    }
    for (const one of this.nodes) one.later.forEach((other) => this.order(one, other));
    // Orders are transitive only through an operation that is in every plan.
    for (const middle of this.nodes.filter((node) => !node.optional)) {
      for (const one of this.nodes.filter((node) => node.later.has(middle))) {
        middle.later.forEach((other) => one.later.add(other));
      }
    }
  }

  /** Leaves out the arcs that the hard order forbids. @returns {Arc[]} */
  addArcs() {
    const needed = this.nodes.filter((node) => !node.optional);
    const arcs = [];
    /** @type {[number, number, any][]} */
    const circuit = [];
    for (const from of this.nodes) {
      const due = needed.filter((node) => from.later.has(node));
      for (const to of this.nodes) {
        if (to === from || to.later.has(from) || due.some((node) => node.later.has(to))) continue;
        const taken = this.flag();
        // Places need only rise. Tying them to exact positions made the bound far weaker.
        this.order(from, to, [taken]);
        circuit.push([from.index, to.index, taken]);
        arcs.push({ from, to, taken });
      }
      circuit.push([0, from.index, from.first]);
      if (due.length === 0) circuit.push([from.index, 0, this.flag()]);
      if (from.optional) circuit.push([from.index, from.index, from.present.not()]);
    }
    this.sat.addCircuit(circuit);
    return arcs;
  }

  /**
   * Charges for each run of steps whose modes have one key.
   * @param {(mode: Mode) => string} keyOf
   * @param {(mode: Mode) => number} price
   * @param {(mode: Mode) => number} firstPrice  Of the run that opens the plan.
   * @returns {Runs[]} By a node's index.
   */
  addRuns(keyOf, price, firstPrice) {
    /** @type {Map<string, {opens: Flag, used: Flag, starts: Flag[]}>} */
    const keys = new Map();
    /** @type {Runs[]} */
    const runs = [];
    for (const node of this.nodes) {
      runs[node.index] = new Map();
      for (const [key, mode] of new Map(node.modes.map((one) => [keyOf(one), one]))) {
        const whole = entry(keys, key, () => ({
          opens: this.charge(this.flag(), firstPrice(mode)), used: this.flag(), starts: [],
        }));
        const uses = this.flag();
        const starts = this.charge(this.flag(), price(mode));
        const modes = node.chosen.filter((_, index) => keyOf(node.modes[index]) === key);
        this.sat.addExactlyOne([...modes, uses.not()]);
        this.sat.addImplication(starts, uses);
        this.sat.addImplication(uses, whole.used);
        this.sat.addBoolOr([node.first.not(), uses.not(), whole.opens]);
        whole.starts.push(starts);
        runs[node.index].set(key, { mode, uses, starts });
      }
    }
    for (const { from, to, taken } of this.arcs) {
      for (const [key, { uses, starts }] of runs[to.index]) {
        const same = runs[from.index].get(key);
        this.sat.addBoolOr([taken.not(), uses.not(), starts, ...(same ? [same.uses] : [])]);
      }
    }
    this.sat.addExactlyOne([...keys.values()].map(({ opens }) => opens));
    for (const { opens, used, starts } of keys.values()) {
      this.sat.addBoolOr([used.not(), opens, ...starts]);
    }
    return runs;
  }

  /** Arriving at a machine costs the least of its transfers; the rest depends on where from. */
  addMachineChanges() {
    /** @type {Map<string, number>} */
    const listed = new Map();
    for (const { from, to, price } of this.part.transfers) listed.set(`${from} ${to}`, price);
    /** @type {(from: string, to: string) => number} */
    const transfer = (from, to) => listed.get(`${from} ${to}`) ?? this.part.machine_change;
    const machines = [...new Set(this.nodes.flatMap((node) => node.modes.map((mode) => mode.machine)))];
    /** @type {Record<string, number>} */
    const least = Object.create(null);
    for (const to of machines) {
      const prices = machines.filter((from) => from !== to).map((from) => transfer(from, to));
      least[to] = prices.length > 0 ? Math.min(...prices) : 0;
    }
    const runs = this.addRuns((mode) => mode.machine, (mode) => least[mode.machine], () => 0);
    /** @type {Map<string, Flag>} */
    const moves = new Map();
    for (const { from, to, taken } of this.arcs) {
      for (const [source, left] of runs[from.index]) {
        for (const [target, entered] of runs[to.index]) {
          const extra = source === target ? 0 : transfer(source, target) - least[target];
          if (runs[from.index].size === 1 && runs[to.index].size === 1) {
            this.charge(taken, extra);
          } else if (extra > 0) {
            const move = entry(moves, `${to.index} ${source} ${target}`, () => this.charge(this.flag(), extra));
            this.sat.addBoolOr([taken.not(), left.uses.not(), entered.uses.not(), move]);
          }
        }
      }
    }
  }

  addSetupsAndTools() {
    const machines = new Map(this.part.machines.map((/** @type {any} */ one) => [one.name, one]));
    const none = this.part.tools.find((/** @type {any} */ tool) => tool.is_none)?.name;
    this.addRuns(
      (mode) => `${mode.machine} ${mode.tool}`,
      (mode) => (mode.tool === none ? 0 : machines.get(mode.machine).tool_change),
      () => 0,
    );
    const setups = this.addRuns(
      (mode) => `${mode.machine} ${mode.setup}`,
      (mode) => machines.get(mode.machine).setup,
      (mode) => this.part.first_setup ?? machines.get(mode.machine).setup,
    );
    if (this.part.same_setups.length > 0) this.addSameSetups(setups);
  }

  /** Numbers the setups along the circuit. @param {Runs[]} setups */
  addSameSetups(setups) {
    const count = this.nodes.length;
    const numbers = Array.from({ length: count + 1 }, () => this.sat.newIntVar(0, count, ''));
    const renews = numbers.map(() => this.flag());
    for (const { index } of this.nodes) {
      const starts = [...setups[index].values()].map((run) => run.starts);
      this.sat.addExactlyOne([...starts, renews[index].not()]);
    }
    for (const { from, to, taken } of this.arcs) {
      this.sat.addEquality(numbers[to.index], numbers[from.index].plus(renews[to.index])).onlyEnforceIf(taken);
    }
    for (const { operations } of this.part.same_setups) {
      const shared = this.sat.newIntVar(0, count, '');
      for (const node of this.named(operations)) {
        this.sat.addEquality(numbers[node.index], shared).onlyEnforceIf(node.present);
      }
    }
  }

  addSoftPairs() {
    for (const { before, after, penalty } of this.part.soft_pairs) {
      const broken = this.charge(this.flag(), penalty);
      for (const one of this.named(before.operations)) {
        for (const other of this.named(after.operations)) this.order(one, other, [broken.not()]);
      }
    }
  }

  /** @param {import('or-tools-wasm/cp-sat').CpSolver} solver @returns {string} */
  planText(solver) {
    const steps = this.nodes
      .filter((node) => solver.booleanValue(node.present))
      .sort((one, other) => Number(solver.value(one.place)) - Number(solver.value(other.place)))
      .map((node) => {
        const mode = node.modes[node.chosen.findIndex((flag) => solver.booleanValue(flag))];
        return `setup ${mode.machine} ${mode.setup} { ${node.name} ${mode.tool} }\n`;
      });
    return `plan 1\n${steps.join('')}`;
  }
}
