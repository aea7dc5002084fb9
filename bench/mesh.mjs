// A meshed network of 42 relays under the rules of practice, from a seed.

import { randomNumbers } from "./random.mjs";
import { example } from "./studies.mjs";

const [BUSES, LINES, GRIDS, GENERATORS] = [15, 21, 2, 5];
const CTS_A = [200, 300, 400, 600];

/**
 * A 33 kV ring of substations with ties across it, two grid infeeds and five generators.
 * Each end of each line has a directional relay, of the model of the example `8-bus-practice`.
 * @param {number} seed
 * @param {"none" | "lines"} outages whether it is also studied with each line out in turn
 */
export function practiceMesh(seed, outages) {
  const random = randomNumbers(seed);
  // The first numbers of a small seed are small too.
  for (let skipped = 0; skipped < 3; skipped += 1) random();
  const whole = (/** @type {number} */ least, /** @type {number} */ most) => Math.floor(random(least, most + 1));
  const buses = Array.from({ length: BUSES }, (_, bus) => `B${bus + 1}`);
  const ends = buses.map((from, bus) => [from, buses[(bus + 1) % BUSES]]);
  while (ends.length < LINES) {
    const bus = whole(0, BUSES - 1);
    const tie = [buses[bus], buses[(bus + whole(2, BUSES >> 1)) % BUSES]];
    if (!ends.some((line) => tie.every((end) => line.includes(end)))) ends.push(tie);
  }
  const lines = ends.map(([from, to], index) => ({
    id: `L${index + 1}`,
    from,
    to,
    length_km: whole(30, 120) / 10,
    r_ohm_per_km: 0.16,
    x_ohm_per_km: 0.37,
    from_relay: `R${2 * index + 1}`,
    to_relay: `R${2 * index + 2}`,
  }));
  const relays = lines.flatMap(({ from_relay, to_relay }) => {
    const line_load_a = whole(160, 260);
    const ct = `${CTS_A.find((own_a) => own_a >= 1.5 * line_load_a)}/1`;
    return [from_relay, to_relay].map((id) => ({ id, model: "numerical", ct, load_a: Math.round(line_load_a * random(0.8, 1)) }));
  });
  const unfed = [...buses];
  const nextSource = () => unfed.splice(whole(0, unfed.length - 1), 1)[0];
  const grids = Array.from({ length: GRIDS }, (_, index) => ({ id: `Grid ${index + 1}`, bus: nextSource(), short_circuit_mva: 50 * whole(10, 18), r_over_x: 0.1 }));
  const generators = Array.from({ length: GENERATORS }, (_, index) => ({ id: `G${index + 1}`, bus: nextSource(), mva: 5 * whole(2, 6), x_percent: 25 }));
  const { protection } = JSON.parse(example("8-bus-practice"));
  const network = { buses: buses.map((id) => ({ id, kv: 33 })), lines, generators, grids, fault_study: { outages } };
  return JSON.stringify({ format: 1, protection: { ...protection, relays }, network });
}
