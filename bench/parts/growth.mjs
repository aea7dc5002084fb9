import { figure, mebibytes, timeCells } from "../markdown.mjs";
import { meshStudy } from "../studies.mjs";

/** @type {import("../main.mjs").Part} */
export const growth = {
  name: "growth",
  title: "Growth of exact coordination",
  headings: ["relays", "study (MiB)", "optimum (s)", "time (ms)", "first call (ms)", "memory (MiB)", "above idle (MiB)"],
  studies: ["mesh"],
  measure(trials) {
    const meshes = [1000, 10_000].map((relays) => {
      const study = meshStudy(relays, (network) => trials.solver.run({ job: "faults", study: network }));
      const timing = trials.wasm(`${relays} relays`, { job: "coordinate", study });
      if (timing.result.status !== "optimal") throw new Error(`Our answer for ${relays} relays is ${timing.result.status}.`);
      return { relays, study, ...timing, used_bytes: timing.peak_bytes - timing.idle_bytes };
    });
    const [small, large] = meshes;
    const [time, memory] = [large.median_ms / small.median_ms, large.used_bytes / small.used_bytes];
    return {
      rows: meshes.map(({ relays, study, result, peak_bytes, used_bytes, ...timing }) => [
        figure(relays),
        mebibytes(study.length),
        result.total_time_s.toFixed(3),
        ...timeCells(timing),
        ...[peak_bytes, used_bytes].map(mebibytes),
      ]),
      targets: [
        { target: "ten times the relays take at most 15 times the time", figure: figure(time), met: time <= 15 },
        { target: "and at most 12 times the memory, above idle", figure: figure(memory), met: memory <= 12 },
        { target: "10,000 relays fit in 256 MiB", figure: `${mebibytes(large.peak_bytes)} MiB`, met: large.peak_bytes <= 256 * 2 ** 20 },
      ],
    };
  },
};
