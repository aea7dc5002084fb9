// Our own LP file, with nothing left to choose but the time dials.

/**
 * Adds a row for each element and fuse, which holds it to the curve and pickup, or the link, of an answer.
 * The file's comments tell which variable that is.
 * @param {string} lp
 * @param {import("../trials/index.mjs").Result} answer
 */
export function withChoicesOf(lp, { settings, earth_settings = [], fuses = [] }) {
  /** @type {(setting: import("../trials/index.mjs").Setting) => string} */
  const option = ({ curve, pickup_a }) => `${curve} at ${pickup_a} A`;
  const chosen = [
    ...settings.map((setting) => `${setting.relay}: ${option(setting)}`),
    ...earth_settings.map((setting) => `${setting.relay}, earth element: ${option(setting)}`),
    ...fuses.map(({ fuse, link }) => `${fuse}: link ${link}`),
  ];
  const variables = new Map();
  let element = "";
  for (const [, variable, text] of lp.matchAll(/^\\ (?:Relay \d+|(x_\w+)): (.*)$/gm)) {
    if (variable) variables.set(`${element}: ${text}`, variable);
    else element = text;
  }
  const rows = chosen.map((choice, index) => {
    if (!variables.has(choice)) throw new Error(`The LP file lacks our choice for ${choice}.`);
    return ` chosen${index}: ${variables.get(choice)} = 1\n`;
  });
  return lp.replace("\nGeneral\n", `\n${rows.join("")}General\n`);
}
