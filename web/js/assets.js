// The site's own files: from inside the single file, by `fetch`, or through a script.
import { unpack } from "./gzip.js";

/** In the single file, inline.js gives it `inlineFile`. */
const script = /** @type {HTMLScriptElement & {inlineFile(name: string): ArrayBuffer}} */ (document.currentScript);
/** The single file has no folder. The page's script lies in it, and the element's beside it. */
const folder = script.src && new URL(script.src.includes(`/${ASSETS}/`) ? "./" : `${ASSETS}/`, script.src);

/**
 * @param {string} name
 * @returns {Promise<ArrayBuffer>}
 */
export async function bytes(name) {
  try {
    if (!folder) return script.inlineFile(name);
    const url = new URL(name, folder);
    if (url.protocol === "file:" || url.origin !== self.origin) return await unpack(await throughScript(url));
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return await response.arrayBuffer();
  } catch (cause) {
    throw new Error(`${name}: ${cause instanceof Error ? cause.message : "?"}`, { cause });
  }
}

/** @param {string} name */
export const text = async (name) => new TextDecoder().decode(await bytes(name));

/**
 * From a sandbox, another site or a disk, `fetch` needs CORS headers that a static host may not send. A script does
 * not, so each file has a twin that hands its content to its own element.
 *
 * @param {URL} url
 * @returns {Promise<string>}
 */
function throughScript(url) {
  /** @type {HTMLScriptElement & {content?: string}} */
  const twin = document.createElement("script");
  return new Promise((resolve, reject) => {
    twin.onload = twin.onerror = () => {
      twin.remove();
      if (twin.content) resolve(twin.content);
      else reject(new Error(`${twin.src} did not load`));
    };
    twin.src = `${url}.gz.js`;
    twin.nonce = script.nonce ?? "";
    document.head.append(twin);
  });
}

/**
 * Remembers what `load` gives for each name, unless it fails.
 *
 * @template T
 * @param {(name: string) => Promise<T>} load
 * @returns {(name: string) => Promise<T>}
 */
export function once(load) {
  /** @type {Map<string, Promise<T>>} */
  const known = new Map();
  return (name) => {
    const loading = known.get(name) ?? load(name);
    known.set(name, loading);
    loading.catch(() => known.delete(name));
    return loading;
  };
}
