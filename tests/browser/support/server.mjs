import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

export const SITE = join(ROOT, "dist");

/** Only the optimised page comes in two parts. */
export const isOptimised = async () => (await readdir(SITE, { recursive: true })).some((file) => file.endsWith("later.wasm"));

// Not the server's root, so that every test also shows that the site works under a sub-path.
const BASE = "/tools/tripwise/";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * @typedef {object} Hosting
 * @property {Record<string, string>} [headers] sent with every file
 * @property {(file: string) => string | Buffer | undefined | Promise<string | Buffer | undefined>} [instead] a
 *   file's content, in place of the site's own
 */

/**
 * Serves the built site on a free loopback port, with no CORS headers.
 *
 * @param {Hosting} [hosting]
 */
export async function serveSite({ headers, instead } = {}) {
  if (!existsSync(join(SITE, "index.html"))) throw new Error("There is no site yet: run `cargo xtask dist --dev`.");
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves any `..`, so a path that starts with BASE stays inside the site.
      const { pathname } = new URL(request.url ?? "", "http://localhost");
      if (!pathname.startsWith(BASE)) throw new Error("outside the site");
      const file = pathname.slice(BASE.length).replace(/(^|\/)$/, "$1index.html");
      const body = (await instead?.(file)) ?? (await readFile(join(SITE, file)));
      response.writeHead(200, { "content-type": MEDIA_TYPES[extname(file)] ?? "application/octet-stream", ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${port}${BASE}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
