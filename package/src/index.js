// The package's entry. types/index.d.ts documents it.

import { WASM_BASE64, bindings } from "./compiled.js";
import { InputError } from "./input-error.js";
import { studyText } from "./json.js";
import { readOptions } from "./options.js";

export { InputError };

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @type {typeof import("../types/index.js").load} */
export async function load() {
  compiled ??= WebAssembly.compile(decoded(WASM_BASE64));
  const run = runner(await compiled);
  return {
    coordinate: (study, options) => run("coordinate", study, options),
    // `studies.map(check)` passes an index.
    check: (study, options) => run("check", study, typeof options === "number" ? undefined : options),
    repair: (study, options) => run("repair", study, options),
    changeFront: (study, options) => run("change_front", study, options),
    modernise: (study, options) => run("modernise", study, options),
    reliability: (study) => run("reliability", study),
    place: (study, options) => run("place", study, options),
    adopt: (study, options) => run("adopt", study, options),
    faults: (study) => run("known_faults", study),
    fault: (study, options) => run("fault", study, options),
    faultLevels: (study) => run("fault_levels", study),
    withTypicalData: (study) => run("with_typical_data", study),
  };
}

/** @param {string} base64 */
function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/**
 * @param {WebAssembly.Module} module
 * @returns {<Result>(job: string, study: unknown, options?: unknown) => Result}
 */
function runner(module) {
  /** @type {import("./compiled.js").Bindings | undefined} */
  let idle;

  /** @type {(...request: Parameters<import("./compiled.js").Bindings["run"]>) => import("./compiled.js").Outcome} */
  function onSoundInstance(...request) {
    // An instance is put back only by a job that ends well, so none is used after a crash, or by two jobs at once.
    const instance = idle ?? bindings();
    idle = undefined;
    try {
      instance.initSync({ module });
      const outcome = instance.run(...request);
      idle = instance;
      return outcome;
    } catch (cause) {
      throw new Error(`The solver crashed: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
  }

  return (job, study, options) => {
    const { name, text, time_limit_s, on_progress } = readOptions(job, options);
    /** @type {unknown[]} What `on_progress` threw: it ends the search, and is the caller's own error. */
    const thrown = [];
    /** @param {unknown} best */
    const report = (best) => {
      try {
        on_progress?.(best);
      } catch (error) {
        thrown.push(error);
        throw error;
      }
    };
    const request = /** @type {const} */ ([name, studyText(study), text, time_limit_s, report]);
    let outcome;
    try {
      outcome = onSoundInstance(...request);
    } catch (crash) {
      throw thrown.length > 0 ? thrown[0] : crash;
    }
    if (outcome.kind === "done") return /** @type {never} */ (outcome.result);
    const { error, message, causes } = outcome;
    const problems = error.problems.map(({ path, element }, index) => ({ path, element, cause: causes[index] }));
    throw new InputError(message, problems, error.truncated);
  };
}
