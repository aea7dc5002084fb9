// Times one job of our module, from the study's text to the result as JavaScript objects.

import { repeat, request } from "./repeat.mjs";
import { loadSolver } from "./solver.mjs";

const solver = loadSolver(process.argv[2]);
const idle_bytes = solver.memoryBytes();
/** @type {{ peak_bytes: number, result: string } | undefined} */
let first;
/** @type {number | undefined} */
let first_sound_ms;
const times = repeat(() => {
  const start_ms = performance.now();
  const result = solver.run(request, undefined, (best) => {
    if (best.total_time_s) first_sound_ms ??= performance.now() - start_ms;
  });
  const time_ms = performance.now() - start_ms;
  first ??= { peak_bytes: solver.memoryBytes(), result: JSON.stringify(result) };
  return time_ms;
});
console.log(JSON.stringify({ ...times, idle_bytes, first_sound_ms, ...first }));
