// A mixed-integer program, written as an LP file. Every variable is at least 0.

/** @typedef {[coefficient: number, variable: string]} Term */

/** @type {(coefficient: number, variables: string[]) => Term[]} */
export const each = (coefficient, variables) => variables.map((variable) => [coefficient, variable]);

/**
 * A variable may stand only once in a sum, and readers limit the length of a line.
 * @param {Term[]} terms
 */
function sum(terms) {
  const merged = new Map();
  for (const [coefficient, variable] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
  return [...merged].map(([variable, coefficient]) => `\n  ${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`).join("");
}

export class Program {
  /** @type {Term[]} */
  objective = [];
  /** @type {string[]} */
  #rows = [];
  /** @type {string[]} */
  #binaries = [];

  /** @param {string} name */
  binary(name) {
    this.#binaries.push(name);
    return name;
  }

  /** @type {(terms: Term[], sense: "<=" | "=" | ">=", right: number) => void} */
  row(terms, sense, right) {
    this.#rows.push(` c${this.#rows.length}:${sum(terms)} ${sense} ${right}\n`);
  }

  toString() {
    return `Minimize\n total:${sum(this.objective)}\nSubject To\n${this.#rows.join("")}Binary\n ${this.#binaries.join("\n ")}\nEnd\n`;
  }
}
