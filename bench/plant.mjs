// A radial plant under the rules of practice, of any size, from a fixed seed.

import { randomNumbers } from "./random.mjs";
import { example } from "./studies.mjs";

/** A switchboard's feeder has this many relays at most, so that no chain is too deep to grade. */
const MOST_ON_A_FEEDER = 9;
const CTS_A = [50, 75, 100, 150, 200, 300, 400, 600];

/**
 * 33/11 kV transformers on one busbar, each with up to six branching cable feeders and a relay on every cable. The relays are those of
 * the example substation, with phase and earth elements and high-sets.
 * @param {number} devices
 */
export function radialPlant(devices) {
  const random = randomNumbers();
  /** @type {Record<string, object[]>} */
  const network = {
    buses: [{ id: "HV", kv: 33 }],
    lines: [],
    transformers: [],
    grids: [{ id: "Grid", bus: "HV", short_circuit_mva: 750, min_short_circuit_mva: 400, r_over_x: 0.1, x0_over_x1: 1.5 }],
  };
  /** @type {object[]} */
  const relays = [];
  /** @type {(id: string, load_a: number, ct_a?: number) => string} */
  function relay(id, load_a, ct_a = CTS_A.find((own_a) => own_a >= 1.25 * load_a)) {
    relays.push({ id, model: "numerical", ct: `${ct_a}/1`, load_a, direction: "both", earth: { model: "numerical-earth" } });
    return id;
  }
  /** @type {(from: string, count: number) => void} */
  function feeder(from, count) {
    const to = `B${network.buses.length}`;
    network.buses.push({ id: to, kv: 11 });
    const cable = { r_ohm_per_km: 0.16, x_ohm_per_km: 0.1, r0_ohm_per_km: 1.05, x0_ohm_per_km: 0.12 };
    const from_relay = relay(`R${to}`, Math.round(count * random(18, 22)));
    network.lines.push({ id: `L${to}`, from, to, length_km: Math.round(random(3, 20)) / 10, ...cable, from_relay });
    for (let left = count - 1; left > 0; ) {
      const branch = Math.min(left, Math.floor(random(1, 4)));
      feeder(to, branch);
      left -= branch;
    }
  }
  while (relays.length + 2 < devices) {
    const [id, to] = [`T${network.transformers.length + 1}`, `B${network.buses.length}`];
    network.buses.push({ id: to, kv: 11 });
    const relayed = { from_relay: relay(`${id} HV`, 350, 400), to_relay: relay(`${id} LV`, 1050, 1200) };
    network.transformers.push({ id, from: "HV", to, mva: 20, x_percent: 10, r_percent: 0.5, vector_group: "Dyn11", to_neutral_ohm: 4, ...relayed });
    for (let feeders = 0; feeders < 6 && relays.length < devices; feeders += 1) {
      feeder(to, Math.min(devices - relays.length, Math.floor(random(3, MOST_ON_A_FEEDER + 1))));
    }
  }
  const { protection } = JSON.parse(example("substation"));
  return JSON.stringify({ format: 1, protection: { ...protection, relays }, network });
}
