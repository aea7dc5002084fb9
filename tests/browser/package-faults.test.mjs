// Faults of every type in the npm package, against the reference currents of the native tests.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { tripwise as command } from "./support/command.mjs";
import { projectWithPackage } from "./support/project.mjs";
import { ROOT } from "./support/server.mjs";

const REFERENCES = join(ROOT, "crates/solver/tests/solver/faults/references");
const EIGHT_BUS = join(ROOT, "examples/8-bus-network.json");

const project = await projectWithPackage();
after(project.remove);
const { InputError, load } = project.exported;
const solver = await load();

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

test("every reference current is matched in WebAssembly", () => {
  let count = 0;
  for (const file of readdirSync(REFERENCES).filter((name) => name.endsWith(".csv"))) {
    const study = JSON.parse(read(join(REFERENCES, `${file.split(".")[0]}.json`)));
    const [headings, ...lines] = read(join(REFERENCES, file)).trim().split(/\r?\n/).map((line) => line.split(","));
    /** @type {{ fault_currents: object, end_currents: { element: string, end: string }[] } | undefined} */
    let flows;
    for (const cells of lines) {
      const row = Object.fromEntries(headings.map((heading, index) => [heading, cells[index]]));
      if (row.element === "FAULT") {
        study.network.fault_study = { scenarios: [{ id: "case", out: row.out ? row.out.split("+") : [] }] };
        flows = solver.fault(study, {
          ...(row.fault_line ? { line: row.fault_line, percent: Number(row.percent) } : { bus: row.fault_bus }),
          scenario: "case",
          type: /** @type {never} */ (row.fault_type),
          ohm: Number(row.fault_ohm),
          open_ends: row.open_end ? [{ element: row.fault_line, end: /** @type {never} */ (row.open_end) }] : [],
        });
      }
      /** @type {any} */
      const own = row.element === "FAULT" ? flows?.fault_currents : flows?.end_currents.find(({ element, end }) => element === row.element && end === row.end);
      for (const [column, cell] of Object.entries(row).filter(([column, cell]) => /^(i.|residual)_(a|deg)$/.test(column) && cell)) {
        const [phasor, expected] = [own[column.slice(0, 2)], Number(cell)];
        const excess = column.endsWith("deg")
          ? Math.abs(((phasor.angle_deg - expected + 540) % 360) - 180)
          : Math.abs((own[column] ?? phasor.current_a) - expected) - 1e-6 * expected;
        assert.ok(excess <= 1e-3, `${column} of ${file}: ${cells}`);
      }
      count += 1;
    }
  }
  assert.equal(count, 6296);
});

test("one fault and the levels are what the command prints, and fit their types", async () => {
  const [ring, iec] = ["ring-two-sources", "iec-60909-4"].map((name) => join(REFERENCES, `${name}.json`));
  const typical = solver.withTypicalData(read(EIGHT_BUS));
  const open_ends = [{ element: "AB", end: /** @type {const} */ ("to") }];
  /** @type {[type: string, result: unknown, ...flags: string[]][]} */
  const cases = [
    ["FaultFlows", solver.fault(read(ring), { line: "AB", type: "two-phase-earth", ohm: 5, open_ends }), ring, "--line=AB", "--type=two-phase-earth", "--ohm=5", "--open=AB:to"],
    ["FaultFlows", solver.fault(read(iec), { end: { element: "T3", end: "mv" }, scenario: "min" }), iec, "--end=T3:mv", "--scenario=min"],
    ["FaultFlows", solver.fault(typical, { bus: "1", type: "earth" }), EIGHT_BUS, "--assume-typical", "--bus=1", "--type=earth"],
    ["FaultLevels", solver.faultLevels(read(iec)), iec, "--levels"],
    ["FaultLevels", solver.faultLevels(typical), EIGHT_BUS, "--assume-typical", "--levels"],
  ];
  for (const [, result, ...flags] of cases) assert.deepEqual(result, JSON.parse(await command("faults", "--json", ...flags)), `${flags}`);
  const literals = [...cases, ["Study", typical]].map(([type, result], index) => `const result${index}: T.${type} = ${JSON.stringify(result)};`);
  await project.typeCheck("--module", "nodenext", await project.write("results.ts", ['import type * as T from "tripwise";', ...literals].join("\n")));
});

test("a fault that cannot be computed is refused with its cause", () => {
  /** @type {[options: any, message: RegExp][]} */
  const cases = [
    [{ bus: "1", type: "earth" }, /missing: .*vector_group of T1, T2/],
    [{ bus: "1", line: "L1" }, /one of bus, line and end/],
    [undefined, /one of bus, line and end/],
    [{ bus: "1", percent: 10 }, /options\.percent: goes only with line/],
    [{ bus: "1", ohm: -1 }, /options\.ohm/],
    [{ bus: "1", open_ends: ["L1"] }, /options\.open_ends/],
    [{ bus: "1", open_ends: [{ element: "L9", end: "to" }] }, /no branch "L9"/],
  ];
  for (const [options, message] of cases) {
    assert.throws(() => solver.fault(read(EIGHT_BUS), options), (error) => error instanceof InputError && message.test(error.message));
  }
});
