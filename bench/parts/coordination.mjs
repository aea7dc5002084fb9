import { contestHeadings, coordinationContest } from "../contest.mjs";
import { code } from "../markdown.mjs";

const PUBLISHED = ["8-bus", "8-bus-stepped", "15-bus", "15-bus-stepped", "15-bus-lowest-pickup", "15-bus-far-end"];

/** @type {import("../main.mjs").Part} */
export const coordination = {
  name: "coordination",
  title: "Exact coordination against HiGHS",
  headings: [...contestHeadings("s"), "its best model"],
  studies: [...PUBLISHED, "8-bus-outages", "mesh-1000"],
  measure(trials, studies) {
    const contests = studies.map((name) => coordinationContest(trials, name));
    const published = contests.filter(({ name }) => PUBLISHED.includes(name));
    return {
      rows: contests.map(({ cells, model }) => [...cells, model]),
      targets: published.map(({ name, ratio, ratioText }) => ({
        target: `${code(name)} is coordinated 1,000 times faster than by HiGHS`,
        figure: ratioText,
        met: ratio >= 1000,
      })),
    };
  },
};
