// node web/site/build.mjs MODULES SITE
// Makes the site from the folder of compiled modules. `cargo xtask dist` runs it in the checkout.
import { createHash } from "node:crypto";
import { mkdir, readFile, readdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { buildPackage } from "../../package/build.mjs";
import { digest, hostedPage, singleFile } from "./html.mjs";
import { inlineScript, pageBindings, script } from "./scripts.mjs";

/** @typedef {[name: string, content: string | Buffer]} Named */

/** Only an unoptimised module is larger, and packing it well would take long. */
const MOST_BYTES_TO_PACK_WELL = 6_000_000;

const [modules, site] = process.argv.slice(2);

/**
 * @param {string} folder
 * @param {string} prefix of their names in the site
 * @param {RegExp} [wanted]
 * @returns {Promise<Named[]>}
 */
async function filesIn(folder, prefix, wanted = /./) {
  const names = (await readdir(folder)).filter((name) => wanted.test(name)).sort();
  return Promise.all(names.map(async (name) => [prefix + name, await readFile(join(folder, name))]));
}

/** @param {Named[]} files */
function fingerprint(files) {
  const listing = files.map(([name, content]) => name + digest(content)).join();
  return createHash("sha256").update(listing).digest("hex").slice(0, 12);
}

/** @param {string | Buffer} content */
const pack = (content) => gzipSync(content, { level: content.length > MOST_BYTES_TO_PACK_WELL ? 1 : 9 }).toString("base64");

/** @param {string | Buffer} content */
function packInline(content) {
  const params = { [constants.BROTLI_PARAM_QUALITY]: content.length > MOST_BYTES_TO_PACK_WELL ? 1 : 11 };
  return brotliCompressSync(content, { params }).toString("base64");
}

const catalogues = await filesIn("crates/report/words", "words/");
const firstModule = await readFile(join(modules, "page.wasm"));

/**
 * The entries of a catalogue whose templates are in the page's first module.
 *
 * @param {Named} catalogue
 * @returns {Named}
 */
function firstWords([name, content]) {
  const entries = Object.entries(JSON.parse(content.toString())).filter(([template]) => firstModule.includes(template));
  return [name.replace(/json$/, "first.json"), JSON.stringify(Object.fromEntries(entries.map(([template, words]) => [shortKey(template), words])))];
}

/**
 * As in crates/report/src/language.rs. The letter keeps the entries in their order, which packs better.
 * @param {string} template
 */
function shortKey(template) {
  return `k${Buffer.from(template).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0}`;
}

const assets = [
  ...(await filesIn(modules, "", /\.wasm$|^(solver|files)\.js$/)),
  ...(await filesIn("examples", "examples/")),
  ...catalogues,
  ...catalogues.map(firstWords),
];
const bindings = await pageBindings(join(modules, "page.js"));
// Everything that must match lies in one folder, named for its content, so no cache can mix two releases.
const folder = `assets-${fingerprint([...assets, ["page.js", await script("page", bindings, "")]])}`;
const pageScript = await script("page", bindings, folder);
const packed = new Map(assets.map(([name, content]) => [name, pack(content)]));
const inline = new Map(assets.map(([name, content]) => [name, packInline(content)]));

/** @type {Named[]} */
const offline = [
  ["index.html", await hostedPage(folder)],
  [`${folder}/page.js`, pageScript],
  ["tripwise.js", await script("element", bindings, folder)],
  ...assets.map(([name, content]) => /** @type {Named} */ ([`${folder}/${name}`, content])),
  ...(await filesIn("web/public", "")),
  ...(await filesIn("web/lesson", "lesson/")),
];
const release = {
  id: fingerprint(offline),
  assets: folder,
  files: offline.map(([name, content]) => [name, name.endsWith(".html") ? "" : digest(content)]),
};
const serviceWorker = `const RELEASE = ${JSON.stringify(release)};\n${await readFile("web/service/service-worker.js", "utf8")}`;

for (const [name, content] of [
  ...offline,
  ["service-worker.js", serviceWorker],
  ["tripwise.html", await singleFile((await inlineScript()) + pageScript, inline)],
  ...[...packed].map(([name, content]) => /** @type {const} */ ([`${folder}/${name}.gz.js`, `document.currentScript.content = "${content}";\n`])),
]) {
  await mkdir(dirname(join(site, name)), { recursive: true });
  await writeFile(join(site, name), content);
}
await buildPackage(join(modules, "solver.js"), join(modules, "solver.wasm"), site);
