// Times the page's import of OpenDSS files, from their bytes to the study's text.

import { repeat, request } from "./repeat.mjs";
import { loadModule } from "./solver.mjs";

/** As much of a worker's File as the module uses. */
class HeldFile {
  /**
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  constructor(name, bytes) {
    this.name = name;
    this.bytes = bytes;
    this.size = bytes.length;
  }

  /** @type {(start: number, end: number) => HeldFile} */
  slice(start, end) {
    return new HeldFile(this.name, this.bytes.slice(start, end));
  }
}

class FileReaderSync {
  readAsArrayBuffer = (/** @type {HeldFile} */ file) => file.bytes.buffer;
}

Object.assign(globalThis, { FileReaderSync });
const { bindings, memory } = loadModule(process.argv[2]);
const files = Object.entries(request.files).map(([name, text]) => new HeldFile(name, new TextEncoder().encode(text)));
let review = "";
const times = repeat(() => {
  const start_ms = performance.now();
  const outcome = bindings.run("circuit", '{"format": 1}', JSON.stringify([request.master, "Usual", "en"]), Infinity, () => {}, files);
  if (outcome.kind !== "done") throw new Error(JSON.stringify(outcome.error));
  review = outcome.result;
  return performance.now() - start_ms;
});
const { outcome } = JSON.parse(review);
if (!outcome.Ok) throw new Error(JSON.stringify(outcome));
console.log(JSON.stringify({ ...times, peak_bytes: memory.buffer.byteLength, result: JSON.stringify(outcome.Ok) }));
