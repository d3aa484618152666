import { fork } from "node:child_process";
import { once } from "node:events";
import type { Framework, Protection } from "./frameworks.ts";

export interface Subject {
  readonly framework: Framework;
  readonly service: string;
  readonly protection: Protection;
}

export interface RunningServer {
  readonly port: number;
  /** Bytes of heap in use after a collection. */
  heapUsed(): Promise<number>;
}

/** Every run meets a server that has just started. */
export async function withServer<Result>(
  { framework, service, protection }: Subject,
  use: (server: RunningServer) => Promise<Result>,
): Promise<Result> {
  const child = fork(new URL("server.ts", import.meta.url), [framework, service, protection], {
    execArgv: ["--expose-gc"],
  });
  const exited = once(child, "exit");
  const crashed = exited.then(() => Promise.reject(new Error(`The ${framework} server exited early.`)));
  const reply = async (): Promise<number> => (await once(child, "message"))[0];
  const heapUsed = (): Promise<number> => {
    child.send("heap");
    return reply();
  };
  try {
    return await Promise.race([reply().then((port) => use({ port, heapUsed })), crashed]);
  } finally {
    child.kill("SIGKILL");
    await exited;
  }
}
