// Opens the single file's script. Its files are packed with Brotli, a fifth smaller than gzip, which browsers do not all unpack.
import { decompress } from "brotli/decompress";
import { fromBase64 } from "./gzip.js";

/** @param {string} name */
function inlineFile(name) {
  const base64 = document.querySelector(`script[data-asset="${name}"]`)?.textContent;
  if (!base64) throw new Error("it is not in this file");
  return decompress(fromBase64(base64)).slice().buffer;
}

Object.assign(/** @type {HTMLScriptElement} */ (document.currentScript), { inlineFile });
