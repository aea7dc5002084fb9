// The benchmark's generated distribution system, as the command imports it.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DistributionSystem, openDssFiles } from "../../../bench/feeders.mjs";
import { tripwise } from "./command.mjs";

/**
 * The study's text.
 * @param {DistributionSystem["size"]} size
 */
export async function distributionStudy(size) {
  const folder = await mkdtemp(join(tmpdir(), "tripwise-"));
  try {
    const files = Object.entries(openDssFiles(new DistributionSystem(size)));
    await Promise.all(files.map(([name, text]) => writeFile(join(folder, name), text)));
    return await tripwise("import", join(folder, files[0][0]));
  } finally {
    await rm(folder, { recursive: true });
  }
}
