// What a release left behind: see tests/released/README.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./server.mjs";

/** @param {string} file of release 0.1 */
export const released = (file) => readFileSync(join(ROOT, "tests/released/0.1", file), "utf8");

/** @type {{run: string, exit: number, answer?: any}[]} */
export const RECORDS = released("answers.jsonl").trim().split("\n").map((line) => JSON.parse(line));

/** @param {string} run without `--json` */
export const recorded = (run) => RECORDS.find((record) => record.run === `${run} --json`)?.answer;

/**
 * Sees that a result has every field of a recorded one, of the same type. The figures are the native tests' part.
 *
 * @param {any} result
 * @param {any} old
 * @param {string} at
 */
export function hasFields(result, old, at) {
  const kind = (/** @type {unknown} */ value) => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);
  assert.equal(kind(result), kind(old), at);
  if (kind(old) === "list" && old.length > 0) hasFields(result[0], old[0], `${at}[0]`);
  if (kind(old) === "object") for (const name of Object.keys(old)) hasFields(result[name], old[name], `${at}.${name}`);
}
