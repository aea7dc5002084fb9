// The site's worker on its own, spoken to as the page speaks to it.
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import test from "node:test";
import { tripwise } from "./support/command.mjs";
import { ROOT, openPage } from "./support/page.mjs";

/** @typedef {{kind: string, result?: any, error?: any}} Message */

/** The example whose proof takes longest. */
const LONG = "mesh-200-weighted.json";

/** @param {string} file */
const example = (file) => readFile(join(ROOT, "examples", file), "utf8");

/**
 * Runs one job in a new worker, and returns what the worker sent after its handshake.
 *
 * @param {import("playwright-core").Page} page
 * @param {{study: string, job?: string, options?: string, time_limit_s?: number}} request
 * @param {{untilSettings?: boolean}} [end] whether to cancel at the first progress that has settings
 * @returns {Promise<{progress: Message[], last: Message}>}
 */
async function runJob(page, request, { untilSettings = false } = {}) {
  const listener = await readFile(join(ROOT, "crates/worker/js/listen.js"), "utf8");
  return page.evaluate(
    async ({ listener, request, untilSettings }) => {
      const script = /** @type {HTMLScriptElement} */ (document.querySelector("script[src]")).src;
      const bindings = await (await fetch(new URL("solver.js", script))).text();
      // Reports are paced by the clock. This one makes each due, however quickly the machine ends the search.
      const clock = untilSettings ? "{ let now_ms = 0; performance.now = () => (now_ms += 1000); }\n" : "";
      const worker = new Worker(URL.createObjectURL(new Blob([clock, bindings, listener], { type: "text/javascript" })));
      worker.postMessage(await WebAssembly.compileStreaming(fetch(new URL("solver.wasm", script))));
      /** @type {Message[]} */
      const progress = [];
      return new Promise((resolve, reject) => {
        worker.onerror = (event) => reject(new Error(event.message));
        worker.onmessage = ({ data }) => {
          if (data.kind === "ready") return worker.postMessage(request);
          if (data.kind === "progress") progress.push(data);
          const goesOn = data.kind === "progress" && !(untilSettings && data.result.settings.length > 0);
          if (!goesOn) resolve({ progress, last: data });
        };
      }).finally(() => worker.terminate());
    },
    { listener, untilSettings, request: { job: "coordinate", options: "{}", time_limit_s: Infinity, ...request } },
  );
}

/** @param {string} file */
async function coordinateNatively(file) {
  return JSON.parse(await tripwise("coordinate", join("examples", file), "--json"));
}

test("native and wasm results are identical, bit for bit", async (t) => {
  const page = await openPage(t);
  let compared = 0;
  for (const file of await readdir(join(ROOT, "examples"))) {
    if (!file.endsWith(".json") || file === LONG) continue;
    const study = await example(file);
    if (!JSON.parse(study).protection?.faults) continue;
    compared += 1;
    await t.test(file, async () => {
      const [native, { last }] = await Promise.all([coordinateNatively(file), runJob(page, { study })]);
      assert.equal(last.kind, "done");
      assert.equal(native.status, "optimal");
      // Numbers are compared with Object.is, and JSON's shortest decimals read back as the same bits.
      assert.deepEqual(last.result, native);
    });
  }
  assert.ok(compared >= 9, `only ${compared} examples were compared`);
});

test("native and wasm fronts are identical, bit for bit", async (t) => {
  const page = await openPage(t);
  for (const method of ["auto", "ga", "vns"]) {
    const flags = ["--json", "--method", method, "--seed", "3", "--time-limit", "3600"];
    const native = JSON.parse(await tripwise("modernise", "examples/8-bus.json", ...flags));
    const options = JSON.stringify({ method, seed: 3 });
    const { last } = await runJob(page, { job: "modernise", study: await example("8-bus.json"), options });
    assert.equal(native.front.length, 15);
    assert.deepEqual(last.result, native);
  }
});

test("a long run reports settings and a bound while it goes on", async (t) => {
  const request = { study: await example(LONG) };
  const { progress } = await runJob(await openPage(t), request, { untilSettings: true });
  const best = progress.at(-1)?.result;
  assert.equal(best.status, "feasible");
  assert.equal(best.settings.length, JSON.parse(request.study).protection.relays.length);
  assert.ok(best.lower_bound_s > 0 && best.lower_bound_s < best.total_time_s);
});

test("a run that is out of time ends without claiming a proof", async (t) => {
  const { last } = await runJob(await openPage(t), { study: await example(LONG), time_limit_s: 0 });
  assert.equal(last.kind, "done");
  assert.match(last.result.status, /^(unknown|feasible)$/);
});

test("a bad study is refused, naming the field", async (t) => {
  const study = (await example("8-bus.json")).replace('"cti_s"', '"cti"');
  const { last } = await runJob(await openPage(t), { study });
  assert.equal(last.kind, "refused");
  assert.match(JSON.stringify(last.error), /cti_s/);
});

test("an unknown job or unreadable options are reported with the cause", async (t) => {
  const [page, study] = [await openPage(t), await example("8-bus.json")];
  const unknown = await runJob(page, { study, job: "levitate" });
  assert.deepEqual(unknown.last, { kind: "crashed", error: 'there is no job named "levitate"' });
  const unreadable = await runJob(page, { study, options: "{" });
  assert.match(unreadable.last.error, /options cannot be read/);
});
