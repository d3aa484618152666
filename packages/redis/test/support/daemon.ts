import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import type { Binary } from "./program.ts";

const running = new Set<Daemon>();
process.on("exit", () => {
  for (const daemon of running) void daemon.end();
});

export interface DaemonOptions extends Pick<SpawnOptions, "cwd" | "uid" | "gid"> {
  readonly args: readonly string[];
  /** Matches the log once the server listens. The log, unlike an answer, proves that the port is this process's. */
  readonly ready: RegExp;
  /** Ends the server at once. Default SIGKILL. */
  readonly lastSignal?: NodeJS.Signals;
}

/** A server's process, which ends with this one at the latest. */
export class Daemon {
  readonly started: Promise<void>;
  readonly #child: ChildProcess;
  readonly #lastSignal: NodeJS.Signals;

  constructor({ command, env }: Binary, { args, ready, lastSignal = "SIGKILL", ...options }: DaemonOptions) {
    const child = spawn(command, args, { ...options, env });
    this.#child = child;
    this.#lastSignal = lastSignal;
    running.add(this);
    let log = "";
    this.started = new Promise((resolve, reject) => {
      const read = (chunk: Buffer): void => {
        log = (log + chunk).slice(-4000);
        if (ready.test(log)) resolve();
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.on("error", reject).on("close", () => {
        running.delete(this);
        reject(new Error(`${command} ended while starting:\n${log}`));
      });
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.#child.kill(signal);
  }

  async end(signal = this.#lastSignal): Promise<void> {
    if (!running.has(this)) return;
    this.signal(signal);
    await once(this.#child, "close");
  }
}
