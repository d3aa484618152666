import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const cwd = fileURLToPath(new URL("../examples", import.meta.url));

/** Starts an example on a free port, and gives the URL of the curl line that it prints. */
export async function startExample(file: string, variables: NodeJS.ProcessEnv = {}): Promise<URL> {
  const env = { ...process.env, PORT: "0", ...variables };
  const child = spawn(process.execPath, [file], { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  for await (const line of createInterface(child.stdout)) {
    const url = /curl .*'(http:[^']+)'/.exec(line)?.[1];
    if (url) return new URL(url);
  }
  throw new Error(`${file} ended without printing a curl line.`);
}
