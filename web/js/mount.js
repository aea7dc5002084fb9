// Starts an instance of the page, and is its host (see web/src/host.rs).
import { bytes, once, text } from "./assets.js";
import { ownFrame } from "./frames.js";
import { linkTo, studyIn } from "./link.js";
import { showHelp } from "./manual.js";
import { print } from "./print.js";
import { compiled, program } from "./programs.js";

const laterPart = once(bytes);
/**
 * wasm-bindgen frees what JavaScript no longer holds, which would take the page away.
 * @type {WeakMap<HTMLElement, Mounted>}
 */
const held = new WeakMap();

export const style = new CSSStyleSheet();
style.replaceSync(STYLE);

/**
 * @typedef {object} Surroundings
 * @property {"tab" | "frame" | "element"} place
 * @property {(kind: string, result: unknown) => void} [report]
 * @property {() => void} [onSettled] called once the first result no longer needs the network
 * @property {() => void} [update]
 */

/**
 * Each instance has its own memory, so that several share nothing but their code.
 *
 * @param {HTMLElement} root
 * @param {Surroundings} surroundings
 */
export async function mount(root, { place, report, onSettled, update }) {
  const bindings = pageBindings(async ({ pathname }) => {
    return new Response(await laterPart(pathname.slice(1)), { headers: { "content-type": "application/wasm" } });
  });
  await bindings.default({ module_or_path: await compiled("page") });
  function fetchRest() {
    // A failure is reported by the first job that needs the solver, which asks for it again.
    program("solver").catch(() => {});
    onSettled?.();
    onSettled = undefined;
  }
  root.replaceChildren();
  const help = (/** @type {string} */ link) => showHelp(root, link);
  const page = new bindings.Mounted({ root, place, text, program, fetchRest, ownFrame, help, linkTo, studyIn, print, report, update });
  held.set(root, page);
  return page;
}

/**
 * Says why the page did not start. The catalogue of words is not there to ask.
 *
 * @param {HTMLElement} root
 * @param {string} language
 * @param {unknown} error
 */
export function showFailure(root, language, error) {
  const notice = document.createElement("p");
  notice.role = "alert";
  const advice = /^pt/i.test(language)
    ? "O Tripwise não pôde iniciar. Verifique a conexão e recarregue a página."
    : "Tripwise could not start. Check the connection and reload the page.";
  notice.textContent = `${advice} (${error instanceof Error ? error.message : error})`;
  root.replaceChildren(notice);
}
