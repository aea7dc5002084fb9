import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { ROOT } from "./server.mjs";

/** @type {(program: string, args: string[]) => Promise<string>} */
const printed = async (program, args) => (await promisify(execFile)(program, args, { cwd: ROOT, maxBuffer: 2 ** 26 })).stdout;

async function build() {
  // With a test target, dependencies get the features that `cargo test` gave them, and are not compiled again.
  const targets = ["--bin", "tripwise", "--test", "cli"];
  const lines = await printed("cargo", ["build", "--quiet", ...targets, "--message-format=json-render-diagnostics"]);
  const messages = lines.trim().split("\n").map((line) => JSON.parse(line));
  return messages.find(({ executable, target }) => executable && target.name === "tripwise").executable;
}

/** @type {string | Promise<string> | undefined} */
let command = process.env.TRIPWISE_COMMAND;

/**
 * Runs the native command in the repository's root, and returns what it prints. It is built first, unless
 * TRIPWISE_COMMAND names it.
 * @param {string[]} args
 */
export async function tripwise(...args) {
  return printed(await (command ??= build()), args);
}
