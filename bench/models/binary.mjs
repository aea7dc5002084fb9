// The binary model of coordination (Corrêa et al., 2014): a variable for each pickup and dial of each relay.
// It shares no code with the solver, and knows only what the benchmark's studies use: one curve, and no loads.

import { Program, each } from "./program.mjs";

/**
 * @typedef {number[] | { min: number, max: number, step?: number }} Range
 * @typedef {{ relay: string, current_a: number }} Backup
 * @typedef {object} Protection
 * @property {number} cti_s
 * @property {{ sensitivity_margin?: number, max_primary_s?: number, max_backup_s?: number }} [limits]
 * @property {{ id: string, pickup_a: Range, tms: Range }[]} models
 * @property {{ id: string, model: string, ct: string }[]} relays
 * @property {(Backup & { weight?: number, backups?: Backup[] })[]} faults
 */

/** With more terms than this, HiGHS does not finish its presolve in the time limit, or runs out of memory. */
const MOST_TERMS = 2_000_000;

/** @type {(multiple: number) => number} */
const standardInverse = (multiple) => 0.14 / (multiple ** 0.02 - 1);

/**
 * Empty for a continuous range.
 * @param {Range} range
 */
function values(range) {
  if (Array.isArray(range)) return range;
  const { min, max, step } = range;
  return step ? Array.from({ length: Math.round((max - min) / step) + 1 }, (_, index) => min + index * step) : [];
}

/**
 * The LP file; `undefined` if a range is continuous or the model would be too large.
 * @param {string} study
 */
export function binaryModel(study) {
  /** @type {Protection} */
  const { cti_s, limits = {}, models, relays, faults } = JSON.parse(study).protection;
  const { sensitivity_margin = 1, max_primary_s = Infinity, max_backup_s = Infinity } = limits;
  /** @type {(current_a: number, pickup_a: number) => boolean} */
  const sees = (current_a, pickup_a) => current_a > pickup_a * (1 + 1e-9) && current_a >= pickup_a * sensitivity_margin * (1 - 1e-9);

  const ranges = relays.map(({ id, model, ct }) => {
    const { pickup_a, tms } = models.filter((known) => known.id === model)[0];
    const [primary_a, secondary_a] = ct.split("/").map(Number);
    const pickups_a = values(pickup_a).map((pickup) => (pickup * primary_a) / secondary_a);
    return { id, pickups_a, dials: values(tms), duties: /** @type {{ time: string, current_a: number, most_s: number }[]} */ ([]) };
  });
  const byId = Object.fromEntries(ranges.map((relay) => [relay.id, relay]));
  const program = new Program();
  faults.forEach(({ relay, current_a, weight = 1, backups = [] }, fault) => {
    byId[relay].duties.push({ time: `t${fault}`, current_a, most_s: max_primary_s });
    program.objective.push([weight, `t${fault}`]);
    const seeing = backups.filter((backup) => sees(backup.current_a, Math.min(...byId[backup.relay].pickups_a)));
    seeing.forEach((backup, index) => {
      const time = `t${fault}_${index}`;
      byId[backup.relay].duties.push({ time, current_a: backup.current_a, most_s: max_backup_s });
      program.row([[1, time], [-1, `t${fault}`]], ">=", cti_s);
    });
  });

  const terms = ranges.map(({ pickups_a, dials, duties }) => pickups_a.length * dials.length * (duties.length + 1));
  if (terms.includes(0) || terms.reduce((sum, count) => sum + count) > MOST_TERMS) return undefined;

  ranges.forEach(({ pickups_a, dials, duties }, relay) => {
    const settings = pickups_a
      .filter((pickup_a) => duties.every((duty) => sees(duty.current_a, pickup_a)))
      .flatMap((pickup_a) => dials.map((dial) => duties.map((duty) => dial * standardInverse(duty.current_a / pickup_a))))
      .filter((times_s) => times_s.every((time_s, duty) => time_s <= duties[duty].most_s));
    const chosen = settings.map((_, index) => program.binary(`x${relay}_${index}`));
    program.row(each(1, chosen), "=", 1);
    duties.forEach(({ time }, duty) => {
      /** @type {import("./program.mjs").Term[]} */
      const times_s = settings.map((setting, index) => [setting[duty], chosen[index]]);
      program.row([[-1, time], ...times_s], "=", 0);
    });
  });
  return program.toString();
}
