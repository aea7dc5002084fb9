// All that the table editor shows.
import { settled } from "./page.mjs";
import { press } from "./tools.mjs";

/** Tall enough for every row of a small study to be in the page. */
export const TALL = { width: 1366, height: 1200 };

/**
 * The cells that are not empty, as rows by heading, of every table by its name. Faulty cells start with "!".
 * @param {import("playwright-core").Page} page with the tables open
 * @param {string[]} workspaces those whose tables are read
 */
export async function everyCell(page, workspaces) {
  /** @type {Record<string, Record<string, string>[]>} */
  const tables = {};
  const tabs = page.getByRole("group", { name: "Tables" }).getByRole("button");
  await tabs.first().waitFor();
  for (const workspace of workspaces) {
    await press(page.getByRole("navigation"), workspace);
    for (const [index, text] of (await tabs.allInnerTexts()).entries()) {
      const name = text.replace(/\s*\d+$/, "");
      if (name in tables) continue;
      await tabs.nth(index).click();
      await settled(page);
      tables[name] = await page.locator(".data-editor").evaluate((editor) => {
        /** @type {(parent: Element, selector: string) => Element[]} */
        const all = (parent, selector) => [...parent.querySelectorAll(selector)];
        const headings = all(editor, '[role="columnheader"]').slice(1).map((heading) => heading.textContent);
        const lists = all(editor, ".row").map((row) =>
          all(row, '[role="gridcell"]').map((cell, column) => [headings[column], `${cell.ariaInvalid ? "!" : ""}${cell.textContent}`]),
        );
        const form = [...editor.querySelectorAll("input")].filter((input) => input.closest(".values"));
        const fields = form.map((input) => [input.labels?.[0].textContent?.trim(), `${input.closest(".bad") ? "!" : ""}${input.value}`]);
        const rows = [...lists, fields].map((row) => row.filter(([, text]) => text));
        return rows.filter((row) => row.length > 0).map((row) => Object.fromEntries(row));
      });
    }
  }
  return tables;
}
