// Programs and pages that were written against release 0.1 still work.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { surface } from "../released/surface.mjs";
import { openHost, told } from "./support/host.mjs";
import { projectWithPackage } from "./support/project.mjs";
import { RECORDS, hasFields, recorded, released } from "./support/released.mjs";
import { SITE } from "./support/server.mjs";
import { press } from "./support/tools.mjs";

test("the package's types keep every export, field, argument and word", () => {
  const now = new Set(surface(join(SITE, "package")));
  assert.deepEqual(released("package.txt").trim().split("\n").filter((line) => !now.has(line)), []);
});

test("the package keeps its exports, its options and its results' fields", async (t) => {
  const project = await projectWithPackage();
  t.after(project.remove);
  const { InputError, load } = project.exported;
  const solver = await load();
  const require = createRequire(join(project.folder, "entry.js"));
  assert.deepEqual([require("tripwise/package.json").name, require("tripwise/study.schema.json").type], ["tripwise", "object"]);

  const search = { time_limit_s: Infinity, seed: 0, on_progress() {} };
  /** @type {[run: string, options?: object][]} */
  const calls = [
    ["coordinate examples/15-bus-far-end.json --json", { ...search, method: "exact" }],
    ["coordinate examples/8-bus.json --json --method ga --seed 7 --generations 5", { method: "ga", seed: 7, generations: 5 }],
    ["coordinate studies/too-slow.json --json"],
    ["check examples/radial-plant.json --json"],
    ["modernise studies/phased.json --json --method auto --by count --time-limit 3600", { ...search, by: "count", normal_only: true }],
    ["modernise studies/phased.json --json --method greedy --fast-coordination", { method: "greedy", fast_coordination: true }],
    ["reliability examples/rbts-bus-2.json --json"],
    ["place examples/feeder-51-upgrade.json --json", { ...search, method: "exact" }],
    ["place examples/feeder-51-case-1.json --json --method ga --seed 3", { method: "ga", seed: 3 }],
    ["place studies/no-devices.json --json"],
    ["faults studies/storm.json --json"],
  ];
  for (const [run, ...options] of calls) {
    const [job, file] = run.split(" ");
    const call = (/** @type {unknown} */ study) => Reflect.get(solver, job)(study, ...options);
    const result = call(released(file));
    hasFields(result, RECORDS.find((record) => record.run === run)?.answer, run);
    assert.deepEqual(call(JSON.parse(released(file))), result);
  }
  assert.throws(
    () => solver.check(released("studies/bad.json")),
    (error) => {
      hasFields(error, { message: "", truncated: false, problems: [{ path: "", element: null, cause: "" }] }, "InputError");
      return error instanceof InputError && error instanceof Error;
    },
  );
});

test("the element keeps its attributes, its method, its height and each kind of result", async (t) => {
  const html = (/** @type {string} */ site) => `<script src="${site}tripwise.js"></script>
    <tripwise-study id="it" example="8-bus" lang="en" theme="dark" readonly></tripwise-study>`;
  const page = await openHost(t, html, { "network.json": released("examples/8-bus-network.json") });
  const element = page.locator("#it");
  /** @type {(name: string, value: string) => Promise<void>} */
  const set = (name, value) => element.evaluate((it, [name, value]) => it.setAttribute(name, value), [name, value]);
  /** @type {(study: string | object) => Promise<void>} */
  const open = (study) => element.evaluate((it, study) => Reflect.get(it, "open").call(it, study), study);
  /** @type {(kind: string, run: string) => Promise<void>} */
  const tells = async (kind, run) => hasFields(await told(page, "it", kind), recorded(run), kind);

  await tells("coordinate", "coordinate examples/8-bus.json");
  /** @type {string[]} */
  const observed = await element.evaluate((it) => Reflect.get(it.constructor, "observedAttributes"));
  assert.deepEqual(["study", "example", "workspace", "lang", "theme", "readonly"].filter((name) => !observed.includes(name)), []);
  assert.equal(await element.locator(".answer").evaluate((answer) => getComputedStyle(answer).colorScheme), "dark");
  assert.equal(await element.getByRole("button", { name: "Edit tables" }).count(), 0);
  assert.equal((await element.boundingBox())?.height, 720);
  await set("style", "--tripwise-height: 660px");
  assert.equal((await element.boundingBox())?.height, 660);

  await set("workspace", "modernise");
  await tells("modernise", "modernise examples/8-bus.json");
  await set("workspace", "network");
  await set("study", "network.json");
  await tells("faults", "faults examples/8-bus-network.json");
  await set("workspace", "coordinate");
  await open(released("examples/radial-plant.json"));
  await tells("check", "check examples/radial-plant.json");
  await press(element, "In service");
  await element.locator("canvas").press("ArrowUp");
  await tells("what-if", "check examples/radial-plant.json");
  await set("workspace", "feeder");
  await open(JSON.parse(released("examples/feeder-51-upgrade.json")));
  await tells("reliability", "reliability examples/feeder-51-upgrade.json");
  await set("lang", "pt-BR");
  await press(element, "Otimizar");
  await tells("place", "place examples/feeder-51-upgrade.json");
});

test("a frame keeps the parts of its address, and its message", async (t) => {
  const address = "embed&example=8-bus&workspace=modernise&lang=pt-BR&theme=dark&readonly";
  const page = await openHost(t, (site) => `<iframe sandbox="allow-scripts" width="1200" height="720" src="${site}#${address}"></iframe>`);
  hasFields(await told(page, "tripwise-result", "modernise"), recorded("modernise examples/8-bus.json"), "modernise");
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Salvar", exact: true }).waitFor();
  assert.equal(await frame.getByRole("button", { name: "Editar tabelas" }).count(), 0);
  assert.equal(await frame.locator(".answer").evaluate((answer) => getComputedStyle(answer).colorScheme), "dark");
});
