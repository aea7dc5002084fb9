// Fuzzes one reader: `node fuzz/run.mjs TARGET SECONDS`. The seeds are the tests' files, and the dictionary is the words
// that the reader's source quotes.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { fuzzLinks } from "./links.mjs";

const MOST_BYTES = 32_000;
const SHEETS = "crates/sheets";
const TESTS = [`${SHEETS}/tests`, "tests/released"];

/** @type {(folders: string[], pattern: RegExp) => string[]} */
const filesIn = (folders, pattern) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => join(folder, name))
      .filter((path) => pattern.test(path) && statSync(path).isFile()),
  );

/** @type {(folders: string[], pattern: RegExp) => Buffer[]} */
const contents = (folders, pattern) => filesIn(folders, pattern).map((path) => readFileSync(path));

/** @type {(folder: string) => string[]} */
const quoted = (folder) =>
  contents([folder], /\.rs$/).flatMap((source) => Array.from(`${source}`.matchAll(/"((?:[^"\\]|\\.)*)"/gs), (match) => match[1].replaceAll("\\n", "\n")));

/** @type {(files: [string, Buffer | string][]) => Buffer} as `parts` in src/lib.rs reads them */
const joined = (files) => Buffer.concat(files.flatMap(([name, content]) => [Buffer.from(`\f${name}\n`), Buffer.from(content)]));

/** @param {string} folder */
const circuit = (folder) => joined(filesIn([folder], /./).map((path) => [relative(folder, path), readFileSync(path)]));

/** @param {string} path */
function unzipped(path) {
  const names = `${execFileSync("unzip", ["-Z1", path])}`.split("\n").filter((name) => name && !/theme|docProps|Thumbnails|^\[|\/$/.test(name));
  return joined(names.map((name) => [name, execFileSync("unzip", ["-p", path, name])]));
}

/** @type {Record<string, { binary: string, source: string, seeds: () => Buffer[] }>} */
const TARGETS = {
  table: { binary: "table", source: `${SHEETS}/src`, seeds: () => contents(TESTS, /\.(csv|tsv|xls)$/) },
  workbook: { binary: "workbook", source: `${SHEETS}/src/tables`, seeds: () => filesIn(TESTS, /\.(xlsx|ods)$/).map(unzipped) },
  matpower: { binary: "network", source: `${SHEETS}/src/network`, seeds: () => contents(TESTS, /\.m$/) },
  pandapower: { binary: "network", source: `${SHEETS}/src/network/pandapower`, seeds: () => contents(TESTS, /pandapower.*(?<!currents)\.json$/) },
  study: { binary: "study", source: `${SHEETS}/src/tables`, seeds: () => contents(["examples", "tests/released"], /\.json$/) },
  opendss: {
    binary: "opendss",
    source: `${SHEETS}/src/network/opendss`,
    seeds: () => [
      ...["mill-road", "habits"].map((name) => circuit(`tests/opendss/${name}`)),
      ...quoted(`${SHEETS}/tests/sheets/opendss`)
        .filter((text) => /new /i.test(text))
        .map((text) => joined([["m.dss", `New Circuit.c bus1=a basekv=12.47\n${text}`]])),
    ],
  },
};

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const [name, seconds = "600"] = process.argv.slice(2);
if (name === "link") {
  await fuzzLinks(contents(["examples"], /\.json$/).filter((study) => study.length <= MOST_BYTES), Number(seconds));
} else if (name in TARGETS) {
  const { binary, source, seeds } = TARGETS[name];
  const corpus = `fuzz/corpus/${name}`;
  mkdirSync(corpus, { recursive: true });
  seeds().forEach((seed, index) => seed.length <= MOST_BYTES && writeFileSync(`${corpus}/seed-${index}`, seed));
  const words = new Set(quoted(source).filter((text) => !text.includes("{0}")).flatMap((text) => text.split("|")));
  const entries = [...words, "1e308", "1e-308", "nan", "inf", "4294967295"].filter((word) => /^[ !#-[\]-~]{2,30}$/.test(word));
  writeFileSync(`${corpus}.dict`, entries.map((word) => `"${word}"\n`).join(""));
  // The workspace's versions are the ones to try.
  if (!existsSync("fuzz/Cargo.lock")) copyFileSync("Cargo.lock", "fuzz/Cargo.lock");
  const limits = [`-max_total_time=${seconds}`, `-max_len=${MOST_BYTES}`, "-rss_limit_mb=1024", "-timeout=20", "-print_final_stats=1"];
  const build = ["--sanitizer=none", "--codegen-units=16", "--target-dir=target/fuzz"];
  const command = ["+nightly", "fuzz", "run", ...build, binary, corpus, "--", `-dict=${corpus}.dict`, ...limits];
  process.exitCode = spawnSync("cargo", command, { stdio: "inherit" }).status ?? 1;
} else {
  console.error(`The targets are: link, ${Object.keys(TARGETS).join(", ")}.`);
  process.exitCode = 2;
}
