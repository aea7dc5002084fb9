// Studies as large as the limits allow, and larger.

import { randomNumbers } from "../random.mjs";
import { example, meshNetwork, radialStudy } from "../studies.mjs";

/** @param {number} length */
export const upTo = (length) => Array.from({ length }, (_, index) => index);

/**
 * Radial feeders of five relays, each backed up by the one before it. The faults go round the relays, with another
 * scenario for each round. The settings in service are all alike, so that every pair fails the check.
 * @param {{ relays: number, faults: number, backups?: number, letters?: number, prefix?: string }} size
 *   `letters` is the length of every name, and `prefix` is how the faults spell the relays
 */
export function listed({ relays, faults, backups = 1, letters = 0, prefix = "R" }) {
  const random = randomNumbers();
  const name = (/** @type {string} */ start, /** @type {number} */ index) => `${start}${index}`.padEnd(letters, "x");
  const fault = (/** @type {number} */ index) => {
    const relay = Math.floor((index % (relays * 0.8)) * 1.25) + 1;
    const round = Math.floor(index / (relays * 0.8));
    const current_a = Math.round(random(2000, 6000));
    const backup = (/** @type {number} */ step) => ({ relay: name(prefix, (relay - 1 - 5 * step + 5 * relays) % relays), current_a });
    return { relay: name(prefix, relay), scenario: round ? name("S", round) : undefined, current_a, backups: upTo(backups).map(backup) };
  };
  const { protection } = JSON.parse(example("mesh-1000"));
  const setting = { curve: "iec-si", pickup_a: 4, tms: 0.1 };
  protection.relays = upTo(relays).map((index) => ({ id: name("R", index), model: "digital", ct: "600/5", setting }));
  protection.faults = upTo(faults).map(fault);
  return { format: 1, protection };
}

/**
 * The same, with a model to replace the relays by.
 * @param {{ relays: number, faults: number }} size
 */
export function ageing(size) {
  const study = listed(size);
  study.protection.models.push({ id: "new", curves: ["iec-si", "iec-vi"], pickup_a: { min: 0.5, max: 8, step: 0.01 }, tms: { min: 0.02, max: 2 } });
  return { ...study, modernisation: { replacement: "new", phase_counts: upTo(100).map(() => 10) } };
}

/**
 * @param {number} sections
 * @param {boolean} branching
 */
export function feeder(sections, branching) {
  const random = randomNumbers();
  const section = (/** @type {number} */ index) => ({
    id: `${index}`,
    parent: index > 0 ? `${branching && random() < 0.25 ? Math.floor(random(0, index)) : index - 1}` : undefined,
    length_km: Math.round(random(5, 40)) / 1000,
    customers: Math.floor(random(0, 20)),
    load_kva: 30,
  });
  const ties = upTo(8).map((tie) => ({ section: `${Math.floor(((tie + 1) * sections) / 9)}` }));
  const devices = upTo(sections / 50 - 1).map((index) => ({ section: `${50 * index + 25}`, kind: index % 10 ? "switch" : "recloser" }));
  return {
    format: 1,
    feeder: { permanent_per_km_yr: 0.12, temporary_per_km_yr: 0.3, repair_h: 3, switching_h: 0.75, sections: upTo(sections).map(section), ties, devices },
    placement: { objective: "saidi", devices: { recloser: 12, sectionaliser: 8, fuse: 200, switch: 40 } },
  };
}

/**
 * Gives a network's study a relay for each that its lines name.
 * @param {{ network: { lines: { from_relay?: string, to_relay?: string }[] } }} study
 */
function protectedBy(study) {
  const { protection } = listed({ relays: 5, faults: 0 });
  const ids = study.network.lines.flatMap((line) => [line.from_relay, line.to_relay]).filter(Boolean);
  return { format: 1, ...study, protection: { ...protection, faults: undefined, relays: ids.map((id) => ({ ...protection.relays[0], id })) } };
}

/** @param {number} buses */
export const radial = (buses) => protectedBy(JSON.parse(radialStudy(buses, true)));

/**
 * @param {number} relays
 * @param {object} [fault_study]
 */
export function mesh(relays, fault_study) {
  const network = { ...meshNetwork(relays), fault_study };
  return protectedBy({ network });
}

/**
 * The faults of a study as a table of ten columns, the last of which is not read.
 * @param {ReturnType<typeof listed>} study
 * @param {number} letters of each location
 * @returns {(string | number)[][]}
 */
export function faultRows({ protection }, letters) {
  const headings = "primary backup primary_current_a backup_current_a location scenario weight cti_s fault_number remark".split(" ");
  const row = (/** @type {any} */ { relay, backups, current_a, scenario }, /** @type {number} */ index) =>
    [relay, backups[0].relay, current_a, current_a, `F${index}`.padEnd(letters, "x"), scenario ?? "normal", 1, 0.3, 1, "ok"];
  return [headings, ...protection.faults.map(row)];
}

/**
 * A branching OpenDSS feeder, with a load on every other bus.
 * @param {number} buses
 */
export function circuit(buses) {
  const random = randomNumbers();
  const line = (/** @type {number} */ bus) =>
    `New Line.l${bus} bus1=b${random() < 0.25 ? Math.floor(random(0, bus)) : bus - 1} bus2=b${bus} linecode=c length=0.05 units=km\n`;
  const load = (/** @type {number} */ bus) => (bus % 2 ? `New Load.d${bus} bus1=b${bus} kv=12.47 kw=5\n` : "");
  const head = "New Circuit.c bus1=b0 basekv=12.47 mvasc3=200 mvasc1=200\nNew Linecode.c r1=0.3 x1=0.4 r0=0.6 x0=1.5 units=km\n";
  return head + upTo(buses - 1).map((index) => line(index + 1) + load(index + 1)).join("");
}
