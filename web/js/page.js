// The script of index.html and of the single file: the page as a tab of its own, or with `#embed` as a frame.
import { mount, showFailure, style } from "./mount.js";
import { keepOffline, update } from "./offline.js";

const address = new URLSearchParams(location.hash.slice(1));
const root = /** @type {HTMLElement} */ (document.getElementById("page"));
document.adoptedStyleSheets = [style];

async function start() {
  /** @type {Promise<Mounted>} */
  const mounting = mount(
    root,
    address.has("embed")
      ? { place: "frame", report: (kind, result) => parent.postMessage({ type: "tripwise-result", kind, result }, "*") }
      : { place: "tab", update, onSettled: () => mounting.then(keepOffline) },
  );
  const page = await mounting;
  page.set_read_only(address.has("readonly"));
  if (address.has("theme")) page.set_theme(address.get("theme") ?? "");
}

start().catch((error) => showFailure(root, address.get("lang") ?? navigator.language, error));
