// Typing and pasting in the table editor.

/** @typedef {import("playwright-core").Page} Page */

/**
 * A cell of the open table, counted from 0.
 * @param {Page} page
 * @param {number} row
 * @param {number} column
 */
export function cell(page, row, column) {
  return page.locator(`.cells [aria-rowindex="${row + 2}"]`).getByRole("gridcell").nth(column);
}

/**
 * Waits until a cell reads `text`.
 * @param {Page} page
 * @param {number} row
 * @param {number} column
 * @param {string} text
 */
export function reads(page, row, column, text) {
  return cell(page, row, column).and(page.getByText(text, { exact: true })).waitFor();
}

/**
 * @param {Page} page
 * @param {string} name
 */
export function openTable(page, name) {
  return page.getByRole("group", { name: "Tables" }).getByRole("button", { name }).click();
}

/**
 * Types cells from one onwards, with Tab between them and Enter after them.
 * @param {Page} page
 * @param {number} row
 * @param {number} column
 * @param {string[]} texts
 */
export async function type(page, row, column, ...texts) {
  await cell(page, row, column).click();
  for (const [index, text] of texts.entries()) {
    await page.keyboard.type(text);
    await page.keyboard.press(index + 1 < texts.length ? "Tab" : "Enter");
  }
}

/**
 * Pastes through the clipboard.
 * @param {Page} page
 * @param {number} row
 * @param {number} column
 * @param {string} text
 */
export async function paste(page, row, column, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await cell(page, row, column).click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}

/**
 * @param {Page} page
 * @param {string} workspace
 */
export async function startBlank(page, workspace) {
  await page.getByLabel("New study").selectOption(workspace);
  await page.getByRole("heading", { name: "New study" }).waitFor();
}

/** @param {Page} page */
export function kept(page) {
  return page.getByText("Kept in this browser").waitFor();
}
