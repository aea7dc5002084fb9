// A seeded distribution system of any size: a substation, feeders with reclosers, fused laterals and service transformers.

import { randomNumbers } from "./random.mjs";

/**
 * @typedef {{ id: string, kv: number, phases: number[], x: number, y: number }} Bus its position is in metres
 * @typedef {{ id: string, from: Bus, to: Bus, code: "trunk" | "branch" | "tap", isOpen?: boolean }} Line
 * @typedef {{ id: string, from: Bus, to: Bus, kva: number, x_percent: number }} Transformer
 * @typedef {{ id: string, bus: Bus, kva: number, customers: number }} Load
 * @typedef {{ id: string, kind: "relay" | "recloser" | "fuse", on: Line | Transformer, rating_a: number }} Device
 * @typedef {{ buses: Bus[], heading: number }} Lateral
 */

const FEEDER_KV = 24.94;
const ALL_PHASES = [1, 2, 3];
const FEEDERS_A_TRANSFORMER = 3;

export class DistributionSystem {
  /** @type {Bus[]} */ buses = [];
  /** @type {Line[]} */ lines = [];
  /** @type {Transformer[]} */ transformers = [];
  /** @type {Load[]} */ loads = [];
  /** @type {Device[]} */ devices = [];
  #random = randomNumbers();

  /**
   * It has exactly so many buses, and so many devices if there is a lateral for each. One bus in ten begins a lateral.
   * @param {{ buses: number, devices: number, feeders: number }} size
   */
  constructor(size) {
    this.size = size;
    const trunks = this.#trunks();
    /** @type {Lateral[]} */
    const laterals = [];
    for (let taps = 0; taps < size.buses / 10; ) taps += this.#tap(this.#anyOf(trunks), laterals);
    while (this.buses.length < size.buses) this.#extend(this.#anyOf(laterals));
  }

  /** @type {<T>(items: T[]) => T} */
  #anyOf(items) {
    return items[Math.floor(this.#random(0, items.length))];
  }

  /** @type {(near: { x: number, y: number }, heading: number, metres: number, kv: number, phases: number[]) => Bus} */
  #bus(near, heading, metres, kv, phases) {
    const [x, y] = [near.x + metres * Math.cos(heading), near.y + metres * Math.sin(heading)].map(Math.round);
    this.buses.push({ id: `b${this.buses.length}`, kv, phases, x, y });
    return this.buses[this.buses.length - 1];
  }

  /** @type {(from: Bus, heading: number, code: Line["code"], phases?: number[]) => Line} */
  #span(from, heading, code, phases = from.phases) {
    const to = this.#bus(from, heading + this.#random(-0.15, 0.15), this.#random(60, 140), FEEDER_KV, phases);
    this.lines.push({ id: `l${this.lines.length + 1}`, from, to, code });
    return this.lines[this.lines.length - 1];
  }

  /** @type {(from: Bus, heading: number, kv: number, kva: number, x_percent: number) => Transformer} */
  #transformer(from, heading, kv, kva, x_percent) {
    const to = this.#bus(from, heading, 30, kv, from.phases);
    this.transformers.push({ id: `t${this.transformers.length + 1}`, from, to, kva, x_percent });
    return this.transformers[this.transformers.length - 1];
  }

  /** @type {(kind: Device["kind"], on: Line | Transformer, rating_a: number) => void} */
  #protect(kind, on, rating_a) {
    if (this.devices.length < this.size.devices) this.devices.push({ id: `${kind}${this.devices.length + 1}`, kind, on, rating_a });
  }

  /** The feeders leave the substation in all directions. Each has two reclosers, and a tie to the next. */
  #trunks() {
    const { buses, feeders } = this.size;
    const grid = this.#bus({ x: 0, y: 0 }, 0, 0, 115, ALL_PHASES);
    const spans = Math.ceil(buses / feeders / 12);
    let busbar = grid;
    const trunks = Array.from({ length: feeders }, (_, feeder) => {
      const heading = (2 * Math.PI * feeder) / feeders;
      if (feeder % FEEDERS_A_TRANSFORMER === 0) {
        const transformer = this.#transformer(grid, heading + 1, FEEDER_KV, 25_000, 12);
        this.#protect("relay", transformer, 200);
        busbar = transformer.to;
      }
      const trunk = [busbar];
      for (let span = 0; span < spans; span += 1) {
        const line = this.#span(trunk[span], heading, "trunk");
        if (span === 0) this.#protect("relay", line, 400);
        else if (span === Math.floor(0.4 * spans)) this.#protect("recloser", line, 280);
        else if (span === Math.floor(0.75 * spans)) this.#protect("recloser", line, 140);
        trunk.push(line.to);
      }
      return { buses: trunk.slice(1), heading };
    });
    trunks.slice(1).forEach((trunk, before) => {
      const [from, to] = [trunks[before], trunk].map(({ buses }) => buses[spans >> 1]);
      this.lines.push({ id: `tie${before + 1}`, from, to, code: "trunk", isOpen: true });
    });
    return trunks;
  }

  /**
   * Adds to a trunk a works with its own transformer, a three-phase branch with one-phase laterals, or one such lateral.
   * @param {Lateral} trunk
   * @param {Lateral[]} laterals
   * @returns {number} how many fuses it has room for
   */
  #tap(trunk, laterals) {
    const [kind, along] = [this.#random(), this.#random()];
    const from = trunk.buses[Math.floor(along * trunk.buses.length)];
    const aside = (/** @type {number} */ heading) => heading + (this.#anyOf([-1, 1]) * Math.PI) / 2;
    /** @type {(from: Bus, heading: number) => void} */
    const lateral = (from, heading) => {
      const line = this.#span(from, heading, "tap", [this.#anyOf(ALL_PHASES)]);
      this.#protect("fuse", line, 15);
      laterals.push({ buses: [line.to], heading });
    };
    const heading = aside(trunk.heading);
    if (kind < 0.04 && this.devices.length < this.size.devices) {
      const transformer = this.#transformer(this.#span(from, heading, "branch").to, heading, 0.48, this.#anyOf([300, 500]), 4.5);
      this.#protect("fuse", transformer, 15);
      this.loads.push({ id: `d${this.loads.length + 1}`, bus: transformer.to, kva: 0.4 * transformer.kva, customers: 1 });
      return 1;
    }
    // Near the substation, the currents are too great for one fuse to wait for another.
    if (kind > 0.14 || along < 0.4 || along >= 0.72) {
      lateral(from, heading);
      return 1;
    }
    let line = this.#span(from, heading, "branch");
    this.#protect("fuse", line, 65);
    for (let span = 1; span <= 12; span += 1) {
      line = this.#span(line.to, heading, "branch");
      if (span % 3 === 0) lateral(line.to, aside(heading));
    }
    return 5;
  }

  /**
   * One more span, mostly at the end, and often a service transformer.
   * @param {Lateral} lateral
   */
  #extend({ buses, heading }) {
    const isSpur = this.#random() < 0.15;
    const { to } = isSpur ? this.#span(this.#anyOf(buses), heading + this.#anyOf([-1, 1]), "tap") : this.#span(buses[buses.length - 1], heading, "tap");
    if (!isSpur) buses.push(to);
    if (this.#random() < 0.4 && this.buses.length < this.size.buses) {
      const transformer = this.#transformer(to, heading + Math.PI / 2, 0.416, this.#anyOf([15, 25, 25, 37.5]), 2);
      const customers = Math.ceil(this.#random(0, transformer.kva / 4));
      this.loads.push({ id: `d${this.loads.length + 1}`, bus: transformer.to, kva: 3 * customers, customers });
    }
  }
}

/** @param {Line} line */
const lengthKm = ({ from, to }) => Math.round(Math.hypot(to.x - from.x, to.y - from.y)) / 1000;

/**
 * The files of OpenDSS, by name. The first is the master.
 * @param {DistributionSystem} system
 * @returns {Record<string, string>}
 */
export function openDssFiles({ buses, lines, transformers, loads, devices }) {
  /** @type {(bus: Bus, phases?: number[]) => string} */
  const nodes = (bus, phases = bus.phases) => [bus.id, ...phases].join(".");
  const kvOf = (/** @type {Bus} */ bus) => (bus.phases.length === 1 ? bus.kv / Math.sqrt(3) : bus.kv).toFixed(3);
  const line = (/** @type {Line} */ line) =>
    `New Line.${line.id} phases=${line.to.phases.length} bus1=${nodes(line.from, line.to.phases)} bus2=${nodes(line.to)} linecode=${line.code} length=${lengthKm(line)} units=km faultrate=0.4 pctperm=25 repair=3`;
  const transformer = (/** @type {Transformer} */ { id, from, to, kva, x_percent }) =>
    `New Transformer.${id} phases=${to.phases.length} buses=[${nodes(from)} ${nodes(to)}] conns=[${to.phases.length === 1 ? "wye" : "delta"} wye] kVs=[${kvOf(from)} ${kvOf(to)}] kVAs=[${kva} ${kva}] XHL=${x_percent} %loadloss=1`;
  const load = (/** @type {Load} */ { id, bus, kva, customers }) =>
    `New Load.${id} phases=${bus.phases.length} bus1=${nodes(bus)} kV=${kvOf(bus)} kVA=${kva} pf=0.95 NumCust=${customers}`;
  const device = (/** @type {Device} */ { id, kind, on, rating_a }) => {
    const place = `${id} MonitoredObj=${"code" in on ? "Line" : "Transformer"}.${on.id} MonitoredTerm=1`;
    return {
      relay: `New Relay.${place} type=current PhaseCurve=Very_Inv PhaseTrip=${rating_a} TDPhase=3 GroundCurve=Very_Inv GroundTrip=${rating_a / 2} TDGround=5`,
      recloser: `New Recloser.${place} NumFast=1 Shots=4 PhaseFast=A PhaseDelayed=Very_Inv PhaseTrip=${rating_a} GroundFast=A GroundDelayed=Very_Inv GroundTrip=${rating_a / 2}`,
      fuse: `New Fuse.${place} FuseCurve=TLink RatedCurrent=${rating_a}`,
    }[kind];
  };
  const master = [
    "Clear",
    `New Circuit.generated bus1=${buses[0].id} basekV=${buses[0].kv} MVAsc3=2000 MVAsc1=1800`,
    "New LineCode.trunk nphases=3 r1=0.19 x1=0.39 r0=0.48 x0=1.25 c1=9.6 c0=4.6 units=km",
    "New LineCode.branch nphases=3 r1=0.55 x1=0.43 r0=0.95 x0=1.35 c1=9 c0=4.5 units=km",
    "New LineCode.tap nphases=1 rmatrix=(0.86) xmatrix=(0.85) cmatrix=(6) units=km",
    ...lines.map(line),
    ...lines.filter(({ isOpen }) => isOpen).map(({ id }) => `Open Line.${id} 2`),
    ...transformers.map(transformer),
    ...loads.map(load),
    ...devices.map(device),
    `Set VoltageBases=[${[...new Set(buses.map(({ kv }) => kv))].join(" ")}]`,
    "CalcVoltageBases",
    "BusCoords coordinates.csv",
  ];
  return { "master.dss": `${master.join("\n")}\n`, "coordinates.csv": buses.map(({ id, x, y }) => `${id}, ${x}, ${y}\n`).join("") };
}

/**
 * Six feeders with a fuse on nearly every lateral, and the same with only their relays and reclosers.
 * @type {Record<string, DistributionSystem["size"]>}
 */
export const SYSTEMS = {
  fused: { buses: 10_000, devices: 1000, feeders: 6 },
  unfused: { buses: 10_000, devices: 20, feeders: 6 },
};
