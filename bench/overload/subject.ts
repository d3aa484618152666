import { fork } from "node:child_process";
import { once } from "node:events";
import type { Framework, Protection } from "./frameworks.ts";

export interface Subject {
  readonly framework: Framework;
  readonly service: string;
  readonly protection: Protection;
  /** Another checkout to take Loadgate from. */
  readonly checkout?: string;
}

export interface RunningServer {
  readonly port: number;
  /** The figure that the script reports: for server.ts, the bytes of heap in use after a collection. */
  read(subject?: string): Promise<number>;
}

/** Every run meets a server that has just started. */
export function withServer<Result>(
  { framework, service, protection, checkout = "" }: Subject,
  use: (server: RunningServer) => Promise<Result>,
): Promise<Result> {
  return withProcess(new URL("server.ts", import.meta.url), [framework, service, protection, checkout], use);
}

/** Runs a script whose first message is the port that it listens on. */
export async function withProcess<Result>(
  script: URL,
  args: readonly string[],
  use: (server: RunningServer) => Promise<Result>,
): Promise<Result> {
  const child = fork(script, args, { execArgv: ["--expose-gc"] });
  const exited = once(child, "exit");
  const crashed = exited.then(() => Promise.reject(new Error(`The ${args[0]} server exited early.`)));
  const reply = async (): Promise<number> => (await once(child, "message"))[0];
  const read = (subject = "heap"): Promise<number> => {
    child.send(subject);
    return reply();
  };
  try {
    return await Promise.race([reply().then((port) => use({ port, read })), crashed]);
  } finally {
    child.kill("SIGKILL");
    await exited;
  }
}
