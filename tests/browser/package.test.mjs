// The npm package, as a user installs it from its tarball.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { tripwise as command } from "./support/command.mjs";
import { ROOT, openPage } from "./support/page.mjs";
import { projectWithPackage } from "./support/project.mjs";

const project = await projectWithPackage();
after(project.remove);
const { InputError, load } = project.exported;
const solver = await load();

/** @param {string} name */
const text = (name) => readFileSync(join(ROOT, `examples/${name}.json`), "utf8");

/** @type {(name: string, edit: (study: any) => unknown) => any} */
const edited = (name, edit) => {
  const study = JSON.parse(text(name));
  edit(study);
  return study;
};

/** @type {(job: string, study: string, ...flags: string[]) => Promise<any>} */
async function printed(job, study, ...flags) {
  const path = await project.write("study.json", study);
  // Exit code 1 still prints a result.
  return JSON.parse(await command(job, path, "--json", ...flags).catch((error) => error.stdout || Promise.reject(error)));
}

const tooSlow = edited("8-bus", (study) => (study.protection.cti_s = 30));
const phased = edited("8-bus", (study) => Object.assign(study.modernisation, { cost: 5, phase_counts: [2, 3] }));
const broken = edited("radial-plant", (study) => (study.protection.cti_s = 2));
const bare = edited("feeder-51-case-1", (study) => (study.placement.devices = {}));

/** @type {[job: keyof typeof solver, type: string, study: string | object, options?: object][]} */
const CASES = [
  ["coordinate", "Coordination", text("8-bus")],
  ["coordinate", "Coordination", text("8-bus"), { method: "ga", seed: 7, generations: 5 }],
  ["coordinate", "Coordination", text("8-bus"), { method: "fast" }],
  ["coordinate", "Coordination", text("8-bus"), { method: "fast-iterative" }],
  ["coordinate", "Coordination", text("15-bus-far-end")],
  ["coordinate", "Coordination", tooSlow],
  ["check", "Audit", text("radial-plant")],
  ["check", "Audit", broken],
  ["check", "Audit", text("radial-plant"), { practice: true }],
  ["coordinate", "Coordination", text("radial-plant"), { practice: true }],
  ["repair", "Repair", text("8-bus-repair"), { seed: 1 }],
  ["repair", "Repair", tooSlow],
  ["modernise", "Front", phased],
  ["modernise", "Front", phased, { method: "greedy", by: "cost" }],
  ["reliability", "Reliability", text("rbts-bus-2")],
  ["place", "Layout", text("feeder-51-upgrade")],
  ["place", "Layout", text("feeder-51-case-1"), { method: "ga", seed: 3 }],
  ["place", "Layout", bare],
  ["faults", "FaultTable", text("8-bus-network")],
  ["faults", "FaultTable", text("8-bus")],
];
const results = CASES.map(([job, , study, options]) => Reflect.apply(solver[job], solver, [study, options]));

test("the 8-bus case is solved to its published optimum, from text or from an object", () => {
  const result = solver.coordinate(text("8-bus"));
  assert.equal(result.status, "optimal");
  assert.equal(result.total_time_s?.toFixed(3), "8.427");
  assert.deepEqual(solver.coordinate(edited("8-bus", (study) => (study.feeder = undefined))), result);
});

test("every calculation gives what the command prints", async () => {
  for (const [index, [job, , study, options = {}]] of CASES.entries()) {
    const flags = Object.entries(options).map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
    const expected = await printed(job, typeof study === "string" ? study : JSON.stringify(study), ...flags);
    assert.deepEqual(results[index], expected, `case ${index}: ${job} ${flags}`);
  }
});

test("the front of changes is the command's", async () => {
  const { change_front } = await printed("repair", text("8-bus-repair"), "--front");
  assert.deepEqual(solver.changeFront(text("8-bus-repair")), change_front);
  assert.equal(change_front.front[0].changed.length, 5);
});

test("a network's layout is adopted as in the command, and its answer has the promised type", async () => {
  const circuit = await command("import", join(ROOT, "tests/opendss/mill-road/master.dss"));
  const study = { ...JSON.parse(circuit), placement: { objective: "saidi", installed: "keep", devices: { recloser: 1, fuse: 1 } } };
  const adoption = solver.adopt(study, { devices: solver.place(study).devices });
  assert.equal(adoption.coordination.status, "optimal");
  assert.deepEqual(adoption, await printed("adopt", JSON.stringify(study)));
  const typed = `import type * as T from "tripwise";\nexport const adoption: T.Adoption = ${JSON.stringify(adoption)};`;
  await project.typeCheck("--module", "nodenext", await project.write("adoption.ts", typed));
  assert.match(refusal(() => Reflect.apply(solver.adopt, solver, [study])).message, /^options\.devices: is missing/);
});

test("infeasible and stopped are statuses", () => {
  assert.equal(solver.coordinate(tooSlow).status, "infeasible");
  assert.equal(solver.place(bare).status, "infeasible");
  assert.equal(solver.modernise(text("15-bus"), { time_limit_s: 0 }).complete, false);
});

test("the README's examples print what it says", async () => {
  const readme = readFileSync(join(project.folder, "node_modules/tripwise/README.md"), "utf8");
  const examples = [...readme.matchAll(/```js\n(import .*?)```/gs)].map(([, code]) => code);
  assert.equal(examples.length, 2);
  for (const code of examples) {
    const said = await project.node(await project.write("example.js", code));
    assert.equal(said.trim(), /console\.log.*\/\/ (.*)/.exec(code)?.[1]);
    await project.typeCheck("--module", "nodenext", await project.write("example.ts", code));
  }
});

test("the types fit real studies and results, and refuse mistakes", async () => {
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => /^(?!mesh).*\.json$/.test(name));
  const lines = [
    'import type * as T from "tripwise";',
    "declare const solver: T.Solver;",
    ...examples.map((name, index) => `const study${index}: T.Study = ${text(name.replace(".json", ""))};`),
    // A literal may have neither too few fields nor too many.
    ...CASES.map(([, type], index) => `const result${index}: T.${type} = ${JSON.stringify(results[index])};`),
    ...[
      'solver.check({ format: 1, nmae: "" });',
      'solver.check({ format: 1, placement: { objective: "saifi", devices: {} } });',
      'solver.place("", { method: "vns" });',
      'solver.coordinate("").total_time_s.toFixed();',
      'solver.modernise("", { on_progress: (best) => best.settings });',
      'solver.faults("").faults[0]?.current;',
    ].map((mistake) => `// @ts-expect-error\n${mistake}`),
  ];
  const consumer = await project.write("consumer.ts", lines.join("\n"));
  await project.typeCheck("--module", "esnext", "--moduleResolution", "bundler", "--lib", "es2022", consumer);
});

test("the schema of the results stays out of the WebAssembly", () => {
  const { $defs } = JSON.parse(readFileSync(join(ROOT, "package/results.schema.json"), "utf8"));
  const study = JSON.parse(readFileSync(join(ROOT, "docs/study.schema.json"), "utf8"));
  const docs = Object.keys($defs).flatMap((name) => (name in study.$defs ? [] : [$defs[name].description]));
  const modules = readdirSync(join(ROOT, "dist"), { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".wasm"));
  const bytes = Buffer.concat(modules.map((path) => readFileSync(join(ROOT, "dist", path))));
  // The study's is there, to explain a file that does not fit it.
  assert.ok(bytes.includes(study.$defs.Tie.description));
  const pagesWords = readFileSync(join(ROOT, "crates/report/words/pt-BR.json"), "utf8");
  assert.deepEqual(docs.filter((doc) => bytes.includes(doc) && !pagesWords.includes(doc)), []);
});

/** @param {() => unknown} call */
function refusal(call) {
  try {
    call();
  } catch (error) {
    assert.ok(error instanceof InputError, String(error));
    return error;
  }
  assert.fail("it was accepted");
}

test("a bad study is refused with every place and cause", () => {
  const study = edited("8-bus", ({ protection }) => {
    protection.relays[1].lod_a = 100;
    protection.relays[3].ct = "many";
  });
  const { message, problems, truncated } = refusal(() => solver.coordinate(study));
  const places = problems.map(({ path, element }) => `${path} (${element})`);
  assert.deepEqual(places, ["protection.relays[1].lod_a (R2)", "protection.relays[3].ct (R4)"]);
  assert.match(problems[0].cause, /load_a/);
  assert.equal(message, problems.map(({ cause }, index) => `${places[index]}: ${cause}`).join("\n"));
  assert.equal(truncated, false);
  assert.match(refusal(() => solver.check("{")).message, /ends too soon/);
  assert.match(refusal(() => solver.reliability(text("8-bus"))).message, /feeder/);
});

test("what JSON would lose is refused", () => {
  for (const value of [NaN, -Infinity, () => 1, Symbol(), 1n, new Map(), new Date(NaN), Object.create({ a: 1 })]) {
    const study = edited("8-bus", ({ protection }) => (protection.relays[2].load_a = value));
    assert.match(refusal(() => solver.coordinate(study)).message, /^protection.relays\[2\].load_a \(R3\): must be/);
  }
  const cyclic = edited("8-bus", (study) => (study.protection.limits = study));
  assert.equal(refusal(() => solver.check(cyclic)).message, "protection.limits: contains itself");
  const flooded = refusal(() => solver.check({ format: Array(2000).fill(NaN) }));
  assert.deepEqual([flooded.problems.length, flooded.truncated], [1000, true]);
  for (const study of [undefined, null, [], Buffer.from("{}")]) {
    assert.match(refusal(() => solver.check(study)).message, /^A study is JSON text or a plain object, not/);
  }
});

test("bad options are refused by name", () => {
  /** @type {any} */
  const options = { method: "vns", seed: -1, time_limit_s: NaN, on_progress: true, timeLimit: 1, toString: 1 };
  const { problems } = refusal(() => solver.coordinate(text("8-bus"), options));
  assert.deepEqual(problems.map(({ path }) => path), Object.keys(options).map((name) => `options.${name}`));
  assert.equal(refusal(() => solver.place(bare, options.seed)).message, "options: must be a plain object, not -1");
});

test("progress may call the solver, and may end the search by throwing", () => {
  const enough = new Error("enough");
  /** @param {{ front: unknown[] }} best */
  const on_progress = (best) => {
    assert.equal(best.front.length, 15);
    assert.deepEqual(solver.coordinate(text("8-bus")), results[0]);
    throw enough;
  };
  assert.throws(() => solver.modernise(text("8-bus"), { on_progress }), (error) => error === enough);
});

test("a crash is reported, and the next call has a new instance", (t) => {
  const instances = t.mock.method(WebAssembly, "Instance");
  assert.deepEqual(solver.coordinate(text("8-bus")), results[0]);
  const before = instances.mock.callCount();
  // A failing clock unwinds the solver in mid-search, as a panic does.
  const clock = t.mock.method(performance, "now");
  clock.mock.mockImplementationOnce(() => assert.fail("no clock"), 3);
  assert.throws(() => solver.modernise(text("8-bus")), { name: "Error", message: "The solver crashed: no clock" });
  assert.deepEqual(solver.coordinate(text("8-bus")), results[0]);
  assert.equal(instances.mock.callCount(), before + 1);
});

test("it solves in Chromium with no bundler, on the page and in a worker", async (t) => {
  const page = await openPage(t);
  // A page of the user's own, not ours with its policy.
  await page.route("**/host.html", (route) => route.fulfill({ contentType: "text/html", body: "<title>Host</title>" }));
  await page.goto(new URL("host.html", page.url()).href);
  const answers = await page.evaluate(async (study) => {
    const entry = new URL("package/src/index.js", location.href).href;
    const source = `import { load } from "${entry}";
      self.onmessage = async ({ data }) => self.postMessage((await load()).coordinate(data));`;
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), { type: "module" });
    const inWorker = new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => reject(new Error("the worker failed"));
    });
    worker.postMessage(study);
    return [(await (await import(entry)).load()).coordinate(study), await inWorker];
  }, JSON.parse(text("8-bus")));
  assert.deepEqual(answers, [results[0], results[0]]);
});
