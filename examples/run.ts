// What `npm run example` runs: one example, with the server or the compiler that it needs.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { EXAMPLES, type Example } from "./list.ts";

const cwd = import.meta.dirname;

/** Gives the example a server of its own, unless the environment names one, and a function that stops it. */
async function provide(server: Example["server"]): Promise<() => unknown> {
  if (!server || process.env[server.variable]) return () => undefined;
  console.log(`Starting ${server.name} for this run. Set ${server.variable} to use a server of your own.`);
  try {
    const { url, stop } = await server.start();
    process.env[server.variable] = url;
    return stop;
  } catch (error) {
    console.error(`${(error as Error).message}\nInstall ${server.name}, or set ${server.variable}.`);
    return process.exit(1);
  }
}

const [name = "", ...args] = process.argv.slice(2);
if (!Object.hasOwn(EXAMPLES, name)) {
  const problem = name
    ? `There is no example "${name}".`
    : 'Name an example, as in "npm run example express".';
  console.error(`${problem} Choose from ${Object.keys(EXAMPLES).join(", ")}.`);
  process.exit(1);
}

const { file, project, server } = EXAMPLES[name];
if (project) {
  execFileSync(process.execPath, ["../node_modules/typescript/bin/tsc", "-p", project], {
    cwd,
    stdio: "inherit",
  });
}
const stopServer = await provide(server);
const child = spawn(process.execPath, [file, ...args], { cwd, stdio: "inherit" });
// This process outlives the example, so that it can stop the server and remove its data.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
const [code] = await once(child, "exit");
await stopServer();
process.exitCode = code ?? (child.killed ? 0 : 1);
