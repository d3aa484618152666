import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Route } from "./route-table.ts";

const CONNECTIONS = 32;
const LOAD_CORE = "1";

export interface Wrk {
  /** Settles when wrk has ended. It rejects unless every request got the expected answer. */
  readonly requests: Promise<number>;
  /** Lets it run for this long, and then pauses it. */
  runFor(ms: number): Promise<void>;
  readonly isOver: boolean;
}

// A signal would end this process without its "exit" event.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

function countRequests(stdout: string, refuses: boolean): number {
  const figure = (pattern: RegExp): number => Number(pattern.exec(stdout)?.[1] ?? 0);
  const requests = figure(/(\d+) requests in/);
  const refused = figure(/Non-2xx or 3xx responses: (\d+)/);
  if (requests === 0 || refused !== (refuses ? requests : 0) || stdout.includes("Socket errors"))
    throw new Error(`The server did not ${refuses ? "refuse" : "accept"} every request:\n${stdout}`);
  return requests;
}

/** With routes, the requests are spread over those. */
export function startWrk(url: string, seconds: number, refuses: boolean, routes?: readonly Route[]): Wrk {
  const command = ["wrk", "-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout=10s", url];
  if (routes) {
    const names = routes.map(({ method, path }) => `${method.toUpperCase()} ${path}`);
    command.push("--script", join(import.meta.dirname, "routes.lua"), "--", ...names);
  }
  const run = promisify(execFile)("taskset", ["-c", LOAD_CORE, ...command]);
  const kill = (): void => void run.child.kill("SIGKILL");
  // A paused process would never reach the end of its time.
  process.once("exit", kill);
  run.child.once("exit", () => process.off("exit", kill));
  return {
    requests: run.then(({ stdout }) => countRequests(stdout, refuses)),
    get isOver() {
      return run.child.exitCode !== null || run.child.signalCode !== null;
    },
    async runFor(ms) {
      run.child.kill("SIGCONT");
      await sleep(ms);
      run.child.kill("SIGSTOP");
    },
  };
}
