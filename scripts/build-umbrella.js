// Compiles every package into the root's dist/, which is what an install from git delivers.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addCommonJs, TSC } from "./commonjs.js";
import { inlineConstants } from "./inline-constants.js";
import { ROOT, readPackages } from "./workspace.js";

const { npm_lifecycle_event: event, npm_config_user_agent: agent } = process.env;
// pnpm runs "prepare" on each install of the workspace, which has no use for the umbrella.
if (event === "prepare" && agent?.startsWith("pnpm")) process.exit();

const SIBLING_IMPORT = /(\b(?:from |import |import\(|require\(|module )")@loadgate\//g;
const dist = join(ROOT, "dist");

rmSync(dist, { recursive: true, force: true });
for (const each of readPackages()) {
  const { name, folder } = each;
  // The frameworks' types are not installed here. The install tests hold the output equal to the checked build.
  const options = ["--noCheck", "--types", "node", "--outDir", join(dist, name)];
  execFileSync(process.execPath, [TSC, "-p", folder, ...options], { stdio: "inherit" });
  if (name === "core") inlineConstants(join(dist, name));
  await addCommonJs(each, join(dist, name));
}

for (const file of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
  if (!/\.[jt]s$/.test(file)) continue;
  const path = join(dist, file);
  const code = readFileSync(path, "utf8").replace(SIBLING_IMPORT, "$1loadgate/");
  writeFileSync(path, code.replaceAll("@loadgate/core/docs/", "loadgate/docs/"));
}
