// The site's WebAssembly, compiled once however many pages and workers the document has.
import { bytes, once, text } from "./assets.js";

// Not `compileStreaming`, which fails on a server that does not know the wasm media type.
export const compiled = once(async (name) => WebAssembly.compile(await bytes(`${name}.wasm`)));

/**
 * A worker is a classic script in a blob, and is sent its module: workers from a URL and module workers both fail
 * on `file://` and in a sandboxed frame.
 */
export const program = once(async (name) => {
  const bindings = name === "page" ? `const wasm_bindgen = (${pageBindings})();` : text(`${name}.js`);
  const [module, script] = await Promise.all([compiled(name), bindings]);
  return { module, script_url: URL.createObjectURL(new Blob([script, "\n", LISTENER], { type: "text/javascript" })) };
});
