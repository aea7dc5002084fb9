import { contestHeadings, placementContest } from "../contest.mjs";
import { code } from "../markdown.mjs";

/** @type {import("../main.mjs").Part} */
export const placement = {
  name: "placement",
  title: "Exact placement against HiGHS",
  headings: contestHeadings("h"),
  studies: [1, 2, 3, 4].map((number) => `feeder-51-case-${number}`),
  measure(trials, studies) {
    const contests = studies.map((name) => placementContest(trials, name));
    const [least] = contests.toSorted((a, b) => a.ratio - b.ratio);
    const target = "51 sections are placed 10 times faster than by HiGHS";
    return {
      rows: contests.map(({ cells }) => cells),
      targets: [{ target, figure: `${least.ratioText} at the least, on ${code(least.name)}`, met: least.ratio >= 10 }],
    };
  },
};
