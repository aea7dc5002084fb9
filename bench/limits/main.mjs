// Runs the command on inputs at its limits, in 1 GiB of address space: `node bench/limits/main.mjs COMMAND [PATTERN]`.
// It needs Linux, with prlimit and GNU time. The inputs are kept in target/limits.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { code, figure, mebibytes } from "../markdown.mjs";
import { CASES, INTO } from "./cases.mjs";

const CAP_BYTES = 2 ** 30;
const CAP_S = 120;
const FOLDER = fileURLToPath(new URL("../../target/limits", import.meta.url));

/** @param {import("./cases.mjs").Case} input */
function made({ file, make }) {
  const path = join(FOLDER, file);
  if (!existsSync(path)) writeFileSync(path, make());
  return path;
}

/**
 * @param {string} program
 * @param {string} command
 * @param {string} input
 */
function measure(program, command, input) {
  const scratch = mkdtempSync(join(FOLDER, "run-"));
  const words = command.split(" ").map((word) => (word === "FILE" ? input : word === "INTO" ? made(INTO) : word.replace(/^OUT/, join(scratch, "out"))));
  const timed = ["-f", "%U %S %M", "-o", join(scratch, "time"), "prlimit", `--as=${CAP_BYTES}`, `--cpu=${CAP_S}`, "--core=0", program, ...words];
  const { status, stderr } = spawnSync("time", timed, { stdio: ["ignore", "ignore", "pipe"], encoding: "utf8", maxBuffer: CAP_BYTES });
  const [user_s, system_s, peak_kib] = readFileSync(join(scratch, "time"), "utf8").trim().split(/\s/).slice(-3).map(Number);
  rmSync(scratch, { recursive: true });
  const time_s = user_s + system_s;
  const cause = stderr.split("\n").slice(0, 2).join(" ").replaceAll(`${FOLDER}/`, "").slice(0, 200);
  const isSound = status === 0 || status === 1 || (status === 2 && time_s <= 5);
  const outcome = status === 0 || status === 1 ? "answered" : status === 2 ? `refused: ${cause}` : `ended with ${status}: ${cause}`;
  return { isSound, cells: [figure(time_s), mebibytes(peak_kib * 1024), isSound ? outcome : `**${outcome}**`] };
}

const [program, pattern = ""] = process.argv.slice(2);
mkdirSync(FOLDER, { recursive: true });
console.log("| input | size (MiB) | command | processor time (s) | peak memory (MiB) | outcome |\n| --- | --- | --- | --- | --- | --- |");
for (const own of CASES) {
  const { file, commands } = own;
  for (const command of commands.filter((command) => new RegExp(pattern).test(`${file} ${command}`))) {
    const input = made(own);
    const { isSound, cells } = measure(program, command, input);
    console.log(`| ${[code(file), mebibytes(statSync(input).size), code(command), ...cells].join(" | ")} |`);
    if (!isSound) process.exitCode = 1;
  }
}
