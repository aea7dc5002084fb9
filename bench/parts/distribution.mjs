import assert from "node:assert/strict";
import { DistributionSystem, SYSTEMS, openDssFiles } from "../feeders.mjs";
import { code, figure, mebibytes } from "../markdown.mjs";
import { ONCE } from "../trials/index.mjs";

const MOST_MS = 30_000;
const MOST_BYTES = 2 ** 30;

/**
 * From the files of OpenDSS to settings, with a process for each step.
 * @param {import("../trials/index.mjs").Trials} trials
 * @param {string} name
 * @param {"native" | "wasm"} build
 */
function fromFilesToSettings(trials, name, build) {
  const imported = trials.opendss(name, build, openDssFiles(new DistributionSystem(SYSTEMS[name])));
  const study = JSON.stringify(imported.result);
  const [faults, settings] = ["faults", "coordinate"].map((job) => trials[build](name, { ...ONCE, job, study }));
  assert.ok(settings.result.total_time_s, `No sound settings were found for ${name}: ${settings.result.status}.`);
  const bytes = Math.max(...[imported, faults, settings].map(({ peak_bytes }) => peak_bytes));
  return { name, build, imported, faults, settings, bytes, whole_ms: imported.median_ms + faults.median_ms + settings.median_ms };
}

/** @type {import("../main.mjs").Part} */
export const distribution = {
  name: "distribution",
  title: "A distribution system of 10,000 buses",
  headings: ["system", "build", "import (ms)", "faults (ms)", "first sound answer (ms)", "last answer (ms)", "total (s)", "bound (s)", "memory (MiB)"],
  studies: Object.keys(SYSTEMS),
  measure(trials, names) {
    const measured = names.flatMap((name) => {
      const [native, wasm] = [fromFilesToSettings(trials, name, "native"), fromFilesToSettings(trials, name, "wasm")];
      assert.deepEqual([wasm.imported.result, wasm.faults.result], [native.imported.result, native.faults.result], `Native and wasm differ on ${name}.`);
      return [native, wasm];
    });
    const rows = measured.map(({ name, build, imported, faults, settings: { first_sound_ms, median_ms, result }, bytes }) => [
      code(name),
      build,
      ...[imported.median_ms, faults.median_ms, first_sound_ms ?? median_ms, median_ms].map(figure),
      result.total_time_s.toFixed(3),
      result.status === "optimal" ? "proved" : result.lower_bound_s.toFixed(3),
      mebibytes(bytes),
    ]);
    const [whole_ms, bytes] = [Math.max(...measured.map((row) => row.whole_ms)), Math.max(...measured.map((row) => row.bytes))];
    return {
      rows,
      targets: [
        { target: "import, faults and settings of 10,000 buses take at most 30 s", figure: `${figure(whole_ms / 1000)} s`, met: whole_ms <= MOST_MS },
        { target: "they fit in 1 GiB", figure: `${mebibytes(bytes)} MiB`, met: bytes <= MOST_BYTES },
      ],
    };
  },
};
