// Studies whose settings in service need repair.

import { randomIntegers } from "./random.mjs";

/**
 * The study at its optimum, with some relays then disturbed. Every other one is set to its least time dial, which one visit
 * mends. The rest are locked at 1.25 times their dial, so that their backups must follow, and perhaps theirs in turn.
 *
 * @param {import("./trials/index.mjs").Trials["solver"]} solver
 * @param {string} text
 * @param {number} count
 * @param {number} seed
 */
export function disturbed(solver, text, count, seed) {
  const study = JSON.parse(text);
  const { relays, models } = study.protection;
  const { settings } = solver.run({ job: "coordinate", study: text });
  settings.forEach(({ curve, pickup_a, tms }, index) => (relays[index].setting = { curve, pickup_a, tms }));
  const range = (/** @type {{ model: string }} */ relay) => models.find((/** @type {{ id: string }} */ { id }) => id === relay.model).tms;
  const left = relays.filter((/** @type {any} */ relay) => relay.setting.tms > range(relay).min);
  const next = randomIntegers(seed);
  for (let done = 0; done < count; done += 1) {
    const [relay] = left.splice(next() % left.length, 1);
    const { min, max, step = 1e-3 } = range(relay);
    relay.locked = done % 2 === 1;
    const steps = Math.ceil((1.25 * relay.setting.tms - min) / step);
    relay.setting.tms = relay.locked ? Math.min(max, Number((min + steps * step).toFixed(9))) : min;
  }
  return JSON.stringify(study);
}
