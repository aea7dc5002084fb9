// What each calculation takes besides the study. The solver would refuse these too, but without naming the place.

import { refuse } from "./input-error.js";
import { described, isPlain } from "./json.js";

/** @typedef {{ wanted: string, allows(value: unknown): boolean }} Rule */

/** As in the command. */
const DEFAULT_TIME_LIMIT_S = 60;

/** @type {(...names: string[]) => Rule} */
const oneOf = (...names) => ({
  wanted: `one of ${names.map((name) => `"${name}"`).join(", ")}`,
  allows: (value) => names.some((name) => name === value),
});

/** @type {Rule} */
const COUNT = {
  wanted: "a whole number from 0 to 4294967295",
  allows: (value) => typeof value === "number" && value === value >>> 0,
};

/** @type {Rule} */
const FLAG = { wanted: "true or false", allows: (value) => typeof value === "boolean" };

/** @type {Rule} */
const TEXT = { wanted: "text", allows: (value) => typeof value === "string" && !/\p{Surrogate}/u.test(value) };

/** @type {(wanted: string, greatest: number) => Rule} */
const upTo = (wanted, greatest) => ({
  wanted,
  allows: (value) => typeof value === "number" && value >= 0 && value <= greatest,
});

const TERMINAL = oneOf("from", "to", "hv", "mv", "lv");

/** @type {Rule} */
const END = {
  wanted: `an object of an "element" and an "end", which is ${TERMINAL.wanted}`,
  allows: (value) =>
    isPlain(value) && Object.keys(value).length === 2 && TEXT.allows(value.element) && TERMINAL.allows(value.end),
};

const KIND = oneOf("recloser", "sectionaliser", "repeater_fuse", "fuse", "switch");

/** @type {Rule} */
const DEVICES = {
  wanted: `a list, each an object of a "section" and a "kind", which is ${KIND.wanted}`,
  allows: (value) =>
    Array.isArray(value) &&
    Array.from(value).every(
      (own) => isPlain(own) && Object.keys(own).length === 2 && TEXT.allows(own.section) && KIND.allows(own.kind),
    ),
};

/** @type {Record<string, Rule>} */
const SEARCH = {
  seed: COUNT,
  time_limit_s: { wanted: "a number of seconds, 0 or more", allows: (value) => typeof value === "number" && value >= 0 },
  on_progress: { wanted: "a function", allows: (value) => typeof value === "function" },
};

/** @type {Record<string, Record<string, Rule>>} */
const RULES = {
  coordinate: { method: oneOf("exact", "ga", "fast", "fast-iterative"), generations: COUNT, practice: FLAG, ...SEARCH },
  check: { practice: FLAG },
  repair: { practice: FLAG, ...SEARCH },
  change_front: { practice: FLAG, ...SEARCH },
  modernise: {
    method: oneOf("auto", "exact", "greedy", "ga", "vns"),
    by: oneOf("count", "cost"),
    normal_only: FLAG,
    fast_coordination: FLAG,
    practice: FLAG,
    ...SEARCH,
  },
  place: { method: oneOf("exact", "ga"), ...SEARCH },
  adopt: { devices: DEVICES, time_limit_s: SEARCH.time_limit_s, on_progress: SEARCH.on_progress },
  fault: {
    bus: TEXT,
    line: TEXT,
    percent: upTo("a number from 0 to 100", 100),
    end: END,
    scenario: TEXT,
    type: oneOf("three-phase", "two-phase", "two-phase-earth", "earth"),
    ohm: upTo("a number of ohms, 0 or more", 1e12),
    open_ends: {
      wanted: `a list, each ${END.wanted}`,
      allows: (value) => Array.isArray(value) && Array.from(value).every(END.allows),
    },
  },
};

/** @type {Record<string, (choices: object) => unknown>} For the jobs that take something other than their options. */
const ARGUMENTS = { fault: faultArguments, adopt: layoutArgument };

/** The solver takes no options for these. They draw no random numbers, so a seed changes nothing. */
const WITHOUT_CHOICES = ["check", "repair", "change_front"];

/**
 * Checks a job's options, and splits them into the solver's arguments.
 * @param {string} job
 * @param {unknown} options
 */
export function readOptions(job, options = {}) {
  const rules = RULES[job];
  if (rules) refuse(faults(rules, options).map(([path, cause]) => ({ path, element: null, cause })));
  const {
    time_limit_s = DEFAULT_TIME_LIMIT_S,
    on_progress,
    practice,
    ...choices
  } = /** @type {import("../types/index.js").SearchOptions<unknown> & import("../types/index.js").CheckOptions} */ (options);
  const given = ARGUMENTS[job]?.(choices) ?? choices;
  const text = JSON.stringify(rules && !WITHOUT_CHOICES.includes(job) ? given : null);
  return { name: practice ? `${job}+practice` : job, text, time_limit_s, on_progress };
}

/** @param {{ devices?: unknown }} options */
function layoutArgument({ devices }) {
  if (!devices) refuse([{ path: "options.devices", element: null, cause: "is missing: give the devices of a layout" }]);
  return devices;
}

/**
 * The scenario, the site and the rest.
 * @param {import("../types/index.js").FaultOptions} options
 */
function faultArguments({ bus, line, percent, end, scenario = "normal", ...rest }) {
  if ([bus, line, end].filter((site) => site !== undefined).length !== 1) {
    refuse([{ path: "options", element: null, cause: "must have one of bus, line and end" }]);
  } else if (percent !== undefined && line === undefined) {
    refuse([{ path: "options.percent", element: null, cause: "goes only with line" }]);
  }
  return [scenario, line === undefined ? { bus, end } : { line: { id: line, percent: percent ?? 50 } }, rest];
}

/**
 * @param {Record<string, Rule>} rules
 * @param {unknown} options
 * @returns {[path: string, cause: string][]}
 */
function faults(rules, options) {
  if (!isPlain(options)) return [["options", `must be a plain object, not ${described(options)}`]];
  return Object.entries(options).flatMap(([name, value]) => {
    const path = `options.${name}`;
    if (!Object.hasOwn(rules, name)) return [[path, `unknown option; there are ${Object.keys(rules).join(", ")}`]];
    const { wanted, allows } = rules[name];
    return value === undefined || allows(value) ? [] : [[path, `must be ${wanted}, not ${described(value)}`]];
  });
}
