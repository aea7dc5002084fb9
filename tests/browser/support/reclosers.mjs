import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { answer, openStudy } from "./desk.mjs";
import { ROOT } from "./page.mjs";

/**
 * Opens and solves a study of a recloser, R, above a fuse, F.
 * @param {import("playwright-core").Page} page
 */
export async function openRecloser(page) {
  await answer(page, /took/);
  await openStudy(page, await readFile(join(ROOT, "crates/report/tests/studies/recloser.json")));
  await page.getByRole("heading", { name: "Recloser" }).waitFor();
  await page.getByRole("button", { name: "Fuse saving" }).waitFor();
  await answer(page, /proved optimal/);
}
