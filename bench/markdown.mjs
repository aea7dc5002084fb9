// Figures as they are printed.

/**
 * @param {string} title
 * @param {string[]} headings
 * @param {string[][]} rows
 */
export function table(title, headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
  return `### ${title}\n\n${lines.join("")}`;
}

/** @param {number} value */
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/**
 * The warm time and the first call's, in milliseconds.
 * @param {{ median_ms: number, first_ms: number }} timing
 */
export const timeCells = ({ median_ms, first_ms }) => [figure(median_ms), figure(first_ms)];

/** @param {number} bytes */
export const mebibytes = (bytes) => figure(bytes / 2 ** 20);

/** @param {string} name */
export const code = (name) => `\`${name}\``;
