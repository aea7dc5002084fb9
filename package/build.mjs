// Assembles the npm package and packs it:  node package/build.mjs BINDINGS.js MODULE.wasm OUT_DIR

import { exec } from "node:child_process";
import { realpathSync } from "node:fs";
import { cp, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { resultTypes, studyTypes } from "./schema-types.mjs";

const SOURCE = fileURLToPath(new URL(".", import.meta.url));
const COPIED = ["src", "types", "README.md"];
const FROM_ROOT = {
  "LICENSE-APACHE": "LICENSE-APACHE",
  "LICENSE-MIT": "LICENSE-MIT",
  "study.schema.json": "docs/study.schema.json",
};

/** @param {string} path from package/ */
const read = (path) => readFile(join(SOURCE, path), "utf8");

/**
 * Leaves `package/` and `tripwise-VERSION.tgz` in `outDir`, and returns the tarball's path.
 * @param {string} bindingsPath wasm-bindgen's `--target no-modules` script for crates/worker
 * @param {string} wasmPath the module that goes with it
 * @param {string} outDir
 */
export async function buildPackage(bindingsPath, wasmPath, outDir) {
  const folder = resolve(outDir, "package");
  if (folder === resolve(SOURCE)) throw new Error("The package cannot be built over its own source.");
  const compiled = compiledModule(await readFile(bindingsPath, "utf8"), await readFile(wasmPath));
  const version = /^version = "(.+)"/m.exec(await read("../Cargo.toml"))?.[1];
  if (!version) throw new Error("Cargo.toml gives no version.");
  const { name, ...manifest } = JSON.parse(await read("package.json"));

  await rm(folder, { recursive: true, force: true });
  for (const path of COPIED) await cp(join(SOURCE, path), join(folder, path), { recursive: true });
  for (const [to, from] of Object.entries(FROM_ROOT)) await cp(join(SOURCE, "..", from), join(folder, to));
  await rm(join(folder, "src/compiled.d.ts"));
  await writeFile(join(folder, "src/compiled.js"), compiled);
  const study = JSON.parse(await read("../docs/study.schema.json"));
  await writeFile(join(folder, "types/study.d.ts"), studyTypes(study));
  await writeFile(join(folder, "types/results.d.ts"), resultTypes(JSON.parse(await read("results.schema.json")), study));
  await writeFile(join(folder, "package.json"), JSON.stringify({ name, version, ...manifest }, null, 2) + "\n");

  // Through a shell, because npm is a batch file on Windows.
  await promisify(exec)("npm pack --offline --loglevel=error --pack-destination=..", { cwd: folder });
  return resolve(outDir, `${name}-${version}.tgz`);
}

/**
 * The wasm is inlined because Node, browsers and each bundler find a file beside a module in a different way.
 * @param {string} script
 * @param {Buffer} wasm
 */
function compiledModule(script, wasm) {
  if (!/\bwasm_bindgen\s*=/.test(script)) throw new Error("The bindings are not from `wasm-bindgen --target no-modules`.");
  // `document` is hidden from the script, which would otherwise work out a URL of its own that it never needs.
  const bindings = `export function bindings() {\nconst document = undefined;\n${script}\nreturn wasm_bindgen;\n}\n`;
  return `// Generated from the solver's WebAssembly build.\n\n${bindings}\nexport const WASM_BASE64 = "${wasm.toString("base64")}";\n`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const [bindingsPath, wasmPath, outDir, ...extra] = process.argv.slice(2);
  if (outDir && extra.length === 0) {
    console.log(await buildPackage(bindingsPath, wasmPath, outDir));
  } else {
    console.error("Usage: node package/build.mjs BINDINGS.js MODULE.wasm OUT_DIR");
    process.exitCode = 2;
  }
}
