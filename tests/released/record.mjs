// Records what a release's command answers to each line of FOLDER/runs.txt: node tests/released/record.mjs FOLDER COMMAND
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/**
 * Keeps only the start of each long list, and of each list of objects inside another, and notes its length.
 *
 * @param {unknown} value
 * @param {string} at its JSON pointer
 * @param {Record<string, number>} lengths
 * @returns {unknown}
 */
function shortened(value, at, lengths) {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, shortened(field, `${at}/${name}`, lengths)]));
  }
  const isInner = /\/\d/.test(at) && typeof value[0] === "object";
  const kept = value.slice(0, isInner ? 2 : value.length > 50 ? 10 : undefined);
  if (kept.length < value.length) lengths[at] = value.length;
  return kept.map((item, index) => shortened(item, `${at}/${index}`, lengths));
}

// JavaScript would write 2.0 as 2, and a figure would then pass for a count.
/** @param {string} text */
const read = (text) => JSON.parse(text.replace(/ (-?\d+\.0)(,?)$/gm, ' "#$1"$2'));
/** @param {object} record */
const written = (record) => JSON.stringify(record).replace(/"#(-?\d+\.0)"/g, "$1");

const [folder, command] = process.argv.slice(2);
const out = mkdtempSync(join(tmpdir(), "tripwise-"));
const runs = readFileSync(join(folder, "runs.txt"), "utf8").split("\n").filter((line) => line && !line.startsWith("#"));
const records = runs.map((run) => {
  const words = run.split(" ");
  const placed = (/** @type {string} */ word) => word.replace("{out}", out);
  const { status, stdout, error } = spawnSync(resolve(command), words.map(placed), { cwd: folder, encoding: "utf8" });
  if (error) throw error;
  /** @type {Record<string, number>} */
  const lengths = {};
  const answer = words.includes("--json") && stdout ? shortened(read(stdout), "", lengths) : undefined;
  const files = words.filter((word) => word.startsWith("{out}") && existsSync(placed(word)));
  return `${written({ run, exit: status, files, answer, lengths })}\n`;
});
rmSync(out, { recursive: true });
// A release is recorded once.
writeFileSync(join(folder, "answers.jsonl"), records.join(""), { flag: "wx" });
