// A link is unpacked in JavaScript, where cargo fuzz cannot follow, so it is damaged at random. The `study` target tries
// what is inside.

import assert from "node:assert/strict";
import { pack } from "../web/js/gzip.js";
import { studyIn } from "../web/js/link.js";

const PATCHES = ["", "A", "_", "-", "=", "+", "/", " ", "%3D", "é", "\n", "\0", "AAAA", "____"];

/** @param {number} count */
const below = (count) => Math.floor(Math.random() * count);

/** @param {string} link */
function damaged(link) {
  const start = below(2) ? below(link.length) : (below(40) - 20 + link.length) % link.length;
  const patch = below(2) ? PATCHES[below(PATCHES.length)] : link.slice(below(link.length)).slice(0, [1, 1, 4, 400][below(4)]);
  return link.slice(0, start) + patch + link.slice(start + [0, patch.length, 1, link.length][below(4)]);
}

/**
 * A damaged link is refused, or gives the very study that was shared.
 * @param {Buffer[]} studies
 * @param {number} seconds
 */
export async function fuzzLinks(studies, seconds) {
  const links = await Promise.all(studies.map((study) => pack(`${study}`)));
  let [runs, opened] = [0, 0];
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; runs += 1) {
    const index = below(links.length);
    const link = below(2) ? damaged(links[index]) : damaged(damaged(links[index]));
    const bytes = await studyIn(link);
    if (bytes === null) continue;
    assert.ok(studies[index].equals(Buffer.from(bytes)), `another study came of ${link}`);
    opened += 1;
  }
  console.log(`${runs} damaged links, of which ${opened} still held their study.`);
}
