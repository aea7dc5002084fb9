// Placement as a mixed-integer program, from the rules in docs/methods/feeder.md. It shares no code with the solver.
//
// The index is a sum over pairs of a faulted section and a group of customers. A pair counts unless some device on
// the path between them parts them, so its variable is at least 1 less the devices on that path. Rows of paths up a
// tree form a network matrix, so the relaxation is tight, and there is no big M.
//
// It knows only what the 51-section cases use: one head, ties with no limit, one repair time, and loads that fall
// downstream, so that the nearest recloser reaches a section whenever any recloser above does.

import { Program, each } from "./program.mjs";

/**
 * @typedef {{ id: string, parent?: string, length_km: number, customers: number, load_kva: number, load_a: number, min_fault_a: number }} Section
 * @typedef {Section & { index: number, path: Node[], children: Node[], isMain: boolean, below: number }} Node `path` goes from it up to the head
 */

const FUSES = ["fuse", "repeater_fuse"];
const PROTECTING = ["recloser", "sectionaliser", ...FUSES];
const ALL = [...PROTECTING, "switch"];

/**
 * The sections as a tree, with the share of customers or load at and below each. Parents must be listed first.
 * @type {(sections: Section[], ties: { section: string }[], weight: "customers" | "load_kva") => Node[]}
 */
function tree(sections, ties, weight) {
  const total = sections.reduce((sum, section) => sum + section[weight], 0);
  /** @type {Node[]} */
  const nodes = [];
  for (const section of sections) {
    const parent = nodes.find((node) => node.id === section.parent);
    /** @type {Node} */
    const node = { ...section, index: nodes.length, path: [], children: [], isMain: false, below: 0 };
    node.path = [node, ...(parent?.path ?? [])];
    parent?.children.push(node);
    nodes.push(node);
    for (const above of node.path) {
      above.below += section[weight] / total;
      above.isMain ||= ties.some((tie) => tie.section === section.id);
    }
  }
  return nodes;
}

/** @param {string} study */
export function placementModel(study) {
  const { feeder, placement } = JSON.parse(study);
  const nodes = tree(feeder.sections, feeder.ties, placement.objective === "saidi" ? "customers" : "load_kva");
  const [head] = nodes;
  const program = new Program();
  program.row([[1, "one"]], "=", 1);

  /** @type {(kinds: string[], sections: Node[]) => string[]} the variables of those kinds that may stand there */
  const devices = (kinds, sections) =>
    sections.flatMap((node) =>
      kinds
        .filter((kind) => node !== head && placement.devices[kind] > 0 && !(node.isMain && FUSES.includes(kind)))
        .map((kind) => `${kind}_${node.index}`),
    );
  /** @type {(fault: Node, sections: Node[]) => string[]} the reclosers there that would reach the fault */
  const reaching = (fault, sections) =>
    sections
      .filter((node) => feeder.ground_pickup_factor * node.load_a < fault.min_fault_a)
      .flatMap((node) => (node === head ? ["one"] : devices(["recloser"], [node])));
  /** @type {(cost_h: number, parting: string[]) => void} a cost that is paid unless one of these is there */
  const payUnless = (cost_h, parting) => {
    if (cost_h < 1e-12 || parting.includes("one")) return;
    const paid = parting.length > 0 ? `paid${program.objective.length}` : "one";
    program.objective.push([cost_h, paid]);
    if (parting.length > 0) program.row(each(1, [paid, ...parting]), ">=", 1);
  };
  /** @type {(node: Node) => string[]} at most 1 where the nearest fuse is a repeater, and 0 elsewhere */
  const repeats = (node) => (node.isMain || !placement.devices.repeater_fuse ? [] : [`repeats_${node.index}`]);

  devices(ALL, nodes).forEach((device) => program.binary(device));
  for (const [kind, most] of Object.entries(placement.devices)) program.row(each(1, devices([kind], nodes)), "<=", Number(most));

  for (const node of nodes.slice(1)) {
    const [, ...above] = node.path;
    program.row(each(1, devices(ALL, [node])), "<=", 1);
    const reached = reaching(node, node.path);
    if (!reached.includes("one")) {
      program.row(each(1, [...reached, ...devices(FUSES, node.path)]), ">=", 1);
      for (const device of devices(["sectionaliser"], [node])) program.row([[-1, device], ...each(1, reaching(node, above))], ">=", 0);
    }
    if (node.isMain) continue;
    program.row(each(1, devices(FUSES, node.path)), "<=", 3);
    for (const fused of above.filter((other) => !other.isMain)) {
      program.row(each(1, [...devices(["recloser"], [node]), ...devices(FUSES, [fused])]), "<=", 1);
    }
    for (const variable of repeats(node)) {
      program.row([[-1, variable], ...each(1, [...devices(["repeater_fuse"], [node]), ...repeats(above[0])])], ">=", 0);
      program.row(each(1, [variable, ...devices(["fuse"], [node])]), "<=", 1);
    }
  }

  const [switching_h, waiting_h] = [feeder.switching_h, feeder.repair_h - feeder.switching_h];
  /** @type {(node: Node, except?: Node) => number} the share below a section, less what other paths account for */
  const share = (node, except) => node.below - (except?.below ?? 0);
  /** @type {(node: Node, except?: Node) => number} the same, less the main circuit, which a tie can feed */
  const stranded = (node, except) => node.children.reduce((left, child) => left - (child.isMain && child !== except ? child.below : 0), share(node, except));

  for (const fault of nodes) {
    const permanent = feeder.permanent_per_km_yr * fault.length_km;
    const temporary = feeder.temporary_per_km_yr * fault.length_km;
    fault.path.forEach((node, steps) => {
      const [between, from] = [fault.path.slice(0, steps), fault.path[steps - 1]];
      payUnless(permanent * switching_h * share(node, from), devices(PROTECTING, between));
      payUnless(permanent * waiting_h * stranded(node, from), devices(ALL, between));
      // A temporary fault that does not clear itself blows a fuse, so it stays off the main circuit.
      if (node.isMain) return;
      const clears = [...reaching(fault, node.path), ...repeats(node)];
      payUnless(temporary * switching_h * share(node, from), [...clears, ...devices(PROTECTING, between)]);
      payUnless(temporary * waiting_h * share(node, from), [...clears, ...devices(ALL, between)]);
    });
    // The rest of the main circuit waits too, unless a device parts it from the fault.
    for (const node of nodes.filter((other) => other.isMain && !fault.path.includes(other))) {
      const between = nodes.filter((other) => fault.path.includes(other) !== node.path.includes(other));
      payUnless(permanent * waiting_h * stranded(node), devices(ALL, between));
    }
  }
  return program.toString();
}
