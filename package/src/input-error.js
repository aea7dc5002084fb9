/** @import { Problem } from "../types/index.js" */

/** Everything wrong with a study or with options. */
export class InputError extends Error {
  /**
   * @param {string} message
   * @param {Problem[]} problems
   * @param {boolean} truncated
   */
  constructor(message, problems, truncated) {
    super(message);
    this.name = "InputError";
    this.problems = problems;
    this.truncated = truncated;
  }
}

/** As in the solver. */
const MOST_PROBLEMS = 1000;

/**
 * Throws if there are any problems, in the solver's form: a line for each.
 * @param {Problem[]} problems
 */
export function refuse(problems) {
  if (problems.length === 0) return;
  const listed = problems.slice(0, MOST_PROBLEMS);
  const lines = listed.map(({ path, element, cause }) => {
    if (path === "") return cause;
    return element === null ? `${path}: ${cause}` : `${path} (${element}): ${cause}`;
  });
  const truncated = problems.length > listed.length;
  if (truncated) lines.push("There are more errors. Mend these and try again.");
  throw new InputError(lines.join("\n"), listed, truncated);
}
