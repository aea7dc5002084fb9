import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** The browser named by TRIPWISE_CHROMIUM, or else the first one on PATH. */
export function chromiumPath() {
  const chosen = process.env.TRIPWISE_CHROMIUM;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = chosen ? [chosen] : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    chosen
      ? `TRIPWISE_CHROMIUM names ${chosen}, which does not exist.`
      : "Chromium is not on PATH. Install it, or set TRIPWISE_CHROMIUM to the path of Chromium or Chrome.",
  );
}
