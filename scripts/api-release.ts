// Freezes the API of a release, which `api:check` then holds all later code to: api-release.ts [BUILT_CHECKOUT]
import { realpathSync } from "node:fs";
import { captureSurface } from "./released/capture.ts";
import { writeReleasedSurface } from "./released/surface.ts";
import { ROOT } from "./workspace.js";

const [checkout = ROOT] = process.argv.slice(2);
const surface = captureSurface(realpathSync(checkout));
writeReleasedSurface(surface);
console.log(`Recorded the API of ${surface.version} in scripts/released/surface/.`);
