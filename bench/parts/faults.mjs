import assert from "node:assert/strict";
import { figure, mebibytes, timeCells } from "../markdown.mjs";
import { radialStudy } from "../studies.mjs";

const SIZES = [1000, 10_000, 100_000];

/** @type {import("../main.mjs").Part} */
export const faults = {
  name: "faults",
  title: "Fault currents on radial networks",
  headings: ["network", "buses", "three-phase table (ms)", "all four types (ms)", "the same in wasm (ms)", "first call (ms)", "memory (MiB)"],
  studies: ["branching", "chain"],
  measure(trials, shapes) {
    const measured = shapes.map((shape) =>
      SIZES.map((buses) => {
        const [name, study] = [`${shape} of ${buses}`, radialStudy(buses, shape === "branching")];
        const [table, levels] = ["faults", "fault_levels"].map((job) => trials.native(name, { job, study }));
        const wasm = trials.wasm(name, { job: "fault_levels", study });
        assert.deepEqual(wasm.result, levels.result, `Native and wasm differ on the ${name}.`);
        return { shape, buses, table_ms: table.median_ms, levels_ms: levels.median_ms, wasm };
      }),
    );
    const dearer = Math.max(...measured.map(([, middle]) => middle.levels_ms / middle.table_ms));
    const growth = Math.max(...measured.flatMap((sizes) => sizes.slice(1).map(({ levels_ms }, index) => levels_ms / sizes[index].levels_ms)));
    const bytes = Math.max(...measured.map(([, , large]) => large.wasm.peak_bytes));
    return {
      rows: measured.flat().map(({ shape, buses, table_ms, levels_ms, wasm }) => [shape, ...[buses, table_ms, levels_ms].map(figure), ...timeCells(wasm), mebibytes(wasm.peak_bytes)]),
      targets: [
        { target: "all four types at 10,000 buses take at most 5 times the three-phase table", figure: figure(dearer), met: dearer <= 5 },
        { target: "ten times the buses take at most 15 times the time", figure: figure(growth), met: growth <= 15 },
        { target: "100,000 buses fit in 512 MiB", figure: `${mebibytes(bytes)} MiB`, met: bytes <= 512 * 2 ** 20 },
      ],
    };
  },
};
