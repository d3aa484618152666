import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const EXAMPLES = fileURLToPath(new URL("../examples", import.meta.url));

/** Runs a command on a free port until the test ends, and gives the curl line that it prints. */
export async function startCommand(
  [command, ...args]: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
): Promise<string> {
  const child = spawn(command, args, {
    cwd,
    env: { ...env, PORT: "0" },
    stdio: ["ignore", "pipe", "pipe"],
    // npm does not hand a signal on to all that it started, so the signal goes to a process group, as Ctrl-C does.
    detached: command === "npm",
  });
  let logged = "";
  child.stderr.on("data", (chunk) => {
    logged += chunk;
    process.stderr.write(chunk);
  });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.stdout.resume();
    if (command !== "npm") child.kill();
    else if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGINT");
    await closed;
    // A store may be down for a moment, but no example may have a mistake in its set-up.
    expect(logged.match(/LOADGATE_(?!STORE_)\w+/g)).toBeNull();
  });
  const printed: string[] = [];
  for await (const line of createInterface(child.stdout)) {
    if (/^\s*curl /.test(line)) return line.trim();
    printed.push(line);
  }
  throw new Error(`${args.join(" ")} ended without printing a curl line:\n${printed.join("\n")}`);
}

/** Starts an example's file, with any arguments, and gives the first URL of its curl line. */
export async function startExample(file: string, variables: NodeJS.ProcessEnv = {}): Promise<URL> {
  const curl = await startCommand([process.execPath, ...file.split(" ")], EXAMPLES, {
    ...process.env,
    ...variables,
  });
  return new URL(/http:[^'\s]+/.exec(curl)?.[0] ?? curl);
}
