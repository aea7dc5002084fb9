// The studies that are measured: the examples, and large ones made from a fixed seed.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { randomNumbers } from "./random.mjs";

/** @param {string} name */
export const examplePath = (name) => fileURLToPath(new URL(`../examples/${name}.json`, import.meta.url));

/** @param {string} name */
export const example = (name) => readFileSync(examplePath(name), "utf8");

/**
 * A connected 20 kV mesh with a relay at each end of each line. Its buses stand in a square, with lines along every
 * row and down the first column, and others between rows at random. Every seventh bus has a source.
 * @param {number} relays
 */
export function meshNetwork(relays) {
  const random = randomNumbers();
  const side = Math.round(Math.sqrt(relays / 2 / 1.35));
  const buses = Array.from({ length: side * side }, (_, bus) => bus);
  const down = buses.slice(0, -side).map((bus) => ({ from: bus, to: bus + side, rank: bus % side === 0 ? 0 : random() }));
  const across = buses.filter((bus) => (bus + 1) % side > 0).map((bus) => ({ from: bus, to: bus + 1 }));
  const lines = [...across, ...down.sort((a, b) => a.rank - b.rank)].slice(0, relays / 2).map(({ from, to }, index) => ({
    id: `L${index + 1}`,
    from: `B${from}`,
    to: `B${to}`,
    length_km: Math.round(random(10, 80)) / 10,
    r_ohm_per_km: 0.12,
    x_ohm_per_km: 0.35,
    from_relay: `R${2 * index + 1}`,
    to_relay: `R${2 * index + 2}`,
  }));
  const grids = buses.filter((bus) => bus % 7 === 0).map((bus) => ({ id: `G${bus}`, bus: `B${bus}`, short_circuit_mva: 200 }));
  return { buses: buses.map((bus) => ({ id: `B${bus}`, kv: 20 })), lines, grids };
}

/**
 * The relays of `meshNetwork`, with the relay model and the rules of `mesh-1000`, and no faults.
 * @param {number} relays
 * @param {() => string} nextCt
 */
function meshProtection(relays, nextCt) {
  const { protection } = JSON.parse(example("mesh-1000"));
  delete protection.faults;
  protection.relays = Array.from({ length: relays }, (_, index) => ({ id: `R${index + 1}`, model: protection.models[0].id, ct: nextCt() }));
  return protection;
}

/**
 * A mesh whose faults are left to its network.
 * @param {number} relays
 * @param {object} [fault_study]
 */
export function networkStudy(relays, fault_study) {
  return JSON.stringify({ format: 1, protection: meshProtection(relays, () => "600/5"), network: { ...meshNetwork(relays), fault_study } });
}

/**
 * The study of a mesh's close-in faults.
 * @param {number} relays
 * @param {(study: string) => import("./trials/index.mjs").Result} faultsOf
 */
export function meshStudy(relays, faultsOf) {
  const random = randomNumbers();
  const { faults } = faultsOf(JSON.stringify({ format: 1, network: meshNetwork(relays) }));
  const protection = { ...meshProtection(relays, () => ["400/5", "600/5", "800/5"][Math.floor(random(0, 3))]), faults };
  const toTenths = (/** @type {string} */ key, /** @type {number} */ value) => (key === "current_a" ? Math.round(value * 10) / 10 : value);
  return JSON.stringify({ format: 1, protection }, toTenths);
}

/**
 * Copies of a study with a table of faults, which share no pair.
 * @param {string} text
 * @param {number} copies
 */
export function sideBySide(text, copies) {
  const copy = (/** @type {number} */ index) => {
    const { relays, faults } = JSON.parse(text, (key, value) => (key === "relay" ? `${index}.${value}` : value)).protection;
    return { relays: relays.map((/** @type {{id: string}} */ relay) => ({ ...relay, id: `${index}.${relay.id}` })), faults };
  };
  const [study, parts] = [JSON.parse(text), Array.from({ length: copies }, (_, index) => copy(index + 1))];
  const [relays, faults] = [parts.flatMap((part) => part.relays), parts.flatMap((part) => part.faults)];
  return JSON.stringify({ ...study, protection: { ...study.protection, relays, faults } });
}

/** A branching feeder of 2,000 sections with eight ties, and 260 devices to place. */
export function longFeeder() {
  const random = randomNumbers();
  const sections = Array.from({ length: 2000 }, (_, index) => {
    const parent = index - (random() < 0.75 ? 1 : Math.min(index, Math.floor(random(1, 60))));
    return {
      id: `${index}`,
      parent: index > 0 ? `${parent}` : undefined,
      length_km: Math.round(random(50, 400)) / 1000,
      customers: Math.floor(random(0, 120)),
      load_kva: 30,
    };
  });
  const ties = Array.from({ length: 8 }, (_, tie) => ({ section: `${(tie + 1) * 240}`, capacity_kva: (tie + 1) * 4000 }));
  return JSON.stringify({
    format: 1,
    feeder: { permanent_per_km_yr: 0.12, temporary_per_km_yr: 0.3, repair_h: 3, switching_h: 0.75, sections, ties },
    placement: { objective: "saidi", devices: { recloser: 12, sectionaliser: 8, fuse: 200, switch: 40 } },
  });
}

/**
 * A 20 kV radial network behind a resistance-earthed transformer, with zero-sequence data and a relay on every tenth
 * line. Each bus hangs on the one before it or, in a branching one, often on any earlier one.
 * @param {number} buses
 * @param {boolean} branching
 */
export function radialStudy(buses, branching) {
  const random = randomNumbers();
  const lines = Array.from({ length: buses - 2 }, (_, index) => ({
    id: `L${index + 2}`,
    from: `B${branching && random() < 0.25 ? Math.floor(random(1, index + 2)) : index + 1}`,
    to: `B${index + 2}`,
    length_km: Math.round(random(20, 200)) / (branching ? 1000 : buses),
    r_ohm_per_km: 0.27,
    x_ohm_per_km: 0.35,
    r0_ohm_per_km: 0.42,
    x0_ohm_per_km: 1.58,
    c0_nf_per_km: 5,
    from_relay: index % 10 === 0 ? `R${index + 2}` : undefined,
  }));
  const network = {
    buses: Array.from({ length: buses }, (_, bus) => ({ id: `B${bus}`, kv: bus === 0 ? 110 : 20 })),
    lines,
    transformers: [{ id: "T", from: "B0", to: "B1", mva: 40, x_percent: 12, vector_group: "Dyn11", to_neutral_ohm: 12 }],
    grids: [{ id: "Grid", bus: "B0", short_circuit_mva: 3000, r_over_x: 0.1, x0_over_x1: 2 }],
  };
  return JSON.stringify({ format: 1, network });
}
