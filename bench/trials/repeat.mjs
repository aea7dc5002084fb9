// What a trial's process does with its request. crates/bench does the same natively.

import { text } from "node:stream/consumers";

export const request = JSON.parse(await text(process.stdin));

/**
 * Repeats a call, and returns the time of the first and the times of those that end after the warm-up.
 * @param {() => number} timed makes one call, and returns its time in milliseconds
 */
export function repeat(timed) {
  const times_ms = [];
  let first_ms;
  for (let spent_ms = 0; spent_ms < request.warm_up_ms + request.measure_ms; ) {
    const time_ms = timed();
    first_ms ??= time_ms;
    spent_ms += time_ms;
    if (spent_ms > request.warm_up_ms) times_ms.push(time_ms);
  }
  return { first_ms, times_ms };
}
