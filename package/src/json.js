// `JSON.stringify` turns NaN into null, which a study reads as "not given", and leaves out what it does not
// understand. A limit or a load lost in that way would give a wrong answer, so such values are refused first.

import { refuse } from "./input-error.js";

/** @import { Problem } from "../types/index.js" */

/** Several times the depth of any study. */
const MOST_DEPTH = 32;

/**
 * Whether it is an object literal, of this frame or another. A class may keep its fields behind getters.
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
export function isPlain(value) {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || (Object.hasOwn(prototype, "isPrototypeOf") && Object.getPrototypeOf(prototype) === null);
}

/**
 * Names a value in a message.
 * @param {unknown} value
 */
export function described(value) {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 100));
  if (typeof value === "object" && value !== null) return `an instance of ${value.constructor?.name || "Object"}`;
  return ["function", "symbol", "bigint"].includes(typeof value) ? `a ${typeof value}` : String(value);
}

/**
 * The study as JSON text. Unknown fields go with it, for the solver to refuse.
 * @param {unknown} study
 */
export function studyText(study) {
  if (typeof study === "string") return study;
  if (isPlain(study)) {
    refuse([...losses(study, "", null, [])]);
  } else {
    refuse([{ path: "", element: null, cause: `A study is JSON text or a plain object, not ${described(study)}.` }]);
  }
  return JSON.stringify(study);
}

/**
 * @param {unknown} value
 * @param {string} path
 * @param {string | null} element the id of the nearest holder that has one
 * @param {unknown[]} holders
 * @returns {Generator<Problem>}
 */
function* losses(value, path, element, holders) {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  const inside = [...holders, value];
  if (typeof value === "number") {
    yield { path, element, cause: `must be a finite number, not ${value}` };
  } else if (holders.includes(value)) {
    yield { path, element, cause: "contains itself" };
  } else if (holders.length > MOST_DEPTH) {
    yield { path, element, cause: "is nested too deeply" };
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* losses(item, `${path}[${index}]`, element, inside);
  } else if (isPlain(value)) {
    const id = typeof value.id === "string" ? value.id : element;
    for (const [key, field] of Object.entries(value)) {
      // An undefined field is JavaScript's way to leave an optional one out.
      if (field !== undefined) yield* losses(field, path === "" ? key : `${path}.${key}`, id, inside);
    }
  } else {
    yield { path, element, cause: `must be plain JSON data, not ${described(value)}` };
  }
}
