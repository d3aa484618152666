// Writes what follows from the packages: each one's api.txt and conditions of export, and the umbrella's manifest.
// With --check it writes nothing, and fails if any of them would change, or if the released API is broken.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { apiReports } from "./api-report.ts";
import { breakingChanges } from "./released/breaking-changes.ts";
import { captureSurface } from "./released/capture.ts";
import { readReleasedSurface } from "./released/surface.ts";
import { packageManifest, umbrellaManifest } from "./umbrella-manifest.ts";
import { ROOT, readPackages } from "./workspace.js";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
const packages = readPackages();
const files = [
  { path: join(ROOT, "package.json"), text: umbrellaManifest(packages) },
  ...packages.map((each) => ({ path: join(each.folder, "package.json"), text: packageManifest(each) })),
  ...apiReports(packages).map((text, index) => ({ path: join(packages[index].folder, "api.txt"), text })),
];
const stale = files.filter(({ path, text }) => !existsSync(path) || readFileSync(path, "utf8") !== text);

for (const { path, text } of stale) {
  console.log(`${check ? "Out of date" : "Wrote"}: ${relative(ROOT, path)}`);
  if (check) spawnSync("diff", ["-uN", path, "-"], { input: text, stdio: ["pipe", "inherit", "inherit"] });
  else writeFileSync(path, text);
}
if (check && stale.length > 0) {
  console.error("The public API has changed. If that is meant, run `npm run api` and commit the result.");
  process.exitCode = 1;
}

const breaks = check ? breakingChanges(readReleasedSurface(), captureSurface(ROOT)) : [];
if (breaks.length > 0) {
  console.error(
    `Code written for the last release would break:\n${breaks.map((each) => `- ${each}\n`).join("")}`,
  );
  console.error("Restore what was released. `npm run api` does not accept these changes.");
  process.exitCode = 1;
}
