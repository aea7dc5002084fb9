import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { ROOT } from "./server.mjs";

/**
 * Runs the native command in the repository's root, and returns what it prints.
 * @param {string[]} args
 */
export async function tripwise(...args) {
  const cargo = ["run", "--quiet", "--package", "tripwise", "--", ...args];
  return (await promisify(execFile)("cargo", cargo, { cwd: ROOT, maxBuffer: 2 ** 26 })).stdout;
}
