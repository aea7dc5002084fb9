import { exec, execFile } from "node:child_process";
import { copyFile, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { ROOT } from "./server.mjs";

/** An empty Node project outside the checkout, into which the packed package is installed with no network. */
export async function projectWithPackage() {
  const folder = await mkdtemp(join(tmpdir(), "tripwise-project-"));
  const { version } = JSON.parse(await readFile(join(ROOT, "dist/package/package.json"), "utf8"));
  await copyFile(join(ROOT, `dist/tripwise-${version}.tgz`), join(folder, "tripwise.tgz"));

  /** @type {(name: string, text: string) => Promise<string>} */
  const write = (name, text) => writeFile(join(folder, name), text).then(() => join(folder, name));
  /** @param {string[]} args */
  const node = (...args) =>
    promisify(execFile)(process.execPath, args, { cwd: folder }).then(
      ({ stdout }) => stdout,
      (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
    );

  await write("package.json", '{ "private": true, "type": "module" }');
  await promisify(exec)("npm install --offline --no-audit --no-fund --cache .cache ./tripwise.tgz", { cwd: folder });
  const entry = await write("entry.js", 'export * from "tripwise";');
  return {
    folder,
    write,
    node,
    /** @type {typeof import("../../../package/types/index.js")} */
    exported: await import(pathToFileURL(entry).href),
    /**
     * Runs the strictest tsc on some of the project's files and on the package's own types.
     * @param {string[]} args
     */
    typeCheck: (...args) => {
      const strict = ["--strict", "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess", "--noEmit"];
      return node(join(ROOT, "node_modules/typescript/bin/tsc"), ...strict, "--target", "es2022", ...args);
    },
    remove: () => rm(folder, { recursive: true }),
  };
}
