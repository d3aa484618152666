// Warnings link to docs/errors.md, so the core's tarball holds that page. Run before packing, and with --remove after.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./workspace.js";

const shipped = join(ROOT, "packages/core/docs");
rmSync(shipped, { recursive: true, force: true });
if (!process.argv.includes("--remove")) cpSync(join(ROOT, "docs/errors.md"), join(shipped, "errors.md"));
