// A study in a link: `#study=` and its JSON, gzipped, in base64url.
import { pack, unpack } from "./gzip.js";

/** Browsers take far more, but mail and chat programs cut a longer link. */
const MOST_CHARACTERS = 16_000;
/** A link cannot be made to fill the memory. */
const MOST_BYTES = 16 << 20;

/**
 * @param {string} study
 * @param {string} workspace
 */
export async function linkTo(study, workspace) {
  if (study.length > MOST_BYTES / 4) return null;
  const packed = await pack(JSON.stringify(JSON.parse(study)));
  const link = new URL(`#study=${packed}&workspace=${workspace}`, location.href).href;
  return link.length <= MOST_CHARACTERS ? link : null;
}

/** @param {string} packed */
export const studyIn = (packed) => unpack(packed, MOST_BYTES).catch(() => null);
