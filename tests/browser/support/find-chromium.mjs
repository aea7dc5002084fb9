// Lets `cargo xtask` ask whether Chromium has to be installed.
import { chromiumPath } from "./chromium.mjs";

try {
  console.log(chromiumPath());
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
