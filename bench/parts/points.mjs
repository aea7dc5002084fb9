import { contestHeadings, practiceContest } from "../contest.mjs";
import { hardTrial } from "./hard.mjs";

/** @type {import("../main.mjs").Part} */
export const points = {
  name: "points",
  title: "The rules of practice against HiGHS, at the points that our search ended with",
  headings: [...contestHeadings("s"), "its bound (s)"],
  studies: ["substation", "ring"],
  measure(trials, studies) {
    const contests = studies.map((name) => practiceContest(trials, name, hardTrial(trials, name, "wasm")));
    return { rows: contests.map(({ cells, bound }) => [...cells, bound?.toFixed(6) ?? "none"]), targets: [] };
  },
};
