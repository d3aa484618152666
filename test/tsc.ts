import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const TSC = fileURLToPath(new URL("../node_modules/typescript/bin/tsc", import.meta.url));

/** Compiles a project, given relative to this folder. The output is empty when all is well. */
export function compile(project: string): { status: number | null; output: string } {
  const options = { cwd: import.meta.dirname, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [TSC, "-p", project], options);
  return { status, output: stdout + stderr };
}
