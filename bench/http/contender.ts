import { execFile, execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import type { Framework, Setup } from "./apps.ts";

const CONNECTIONS = 32;
const [SERVER_CORE, LOAD_CORE] = ["0", "1"];
const OWN_HEADERS = /^(?:ratelimit|retry-after|x-retry-in|cache-control)/;

export interface Contender {
  /** What it answers, for a stub to copy. */
  readonly canned: Setup["canned"];
  /** Requests for each second of the server's CPU time. */
  measure(seconds: number): Promise<number>;
  stop(): Promise<unknown>;
}

async function countRequests(url: string, seconds: number, refuses: boolean): Promise<number> {
  const wrk = ["wrk", "-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout=10s", url];
  const { stdout } = await promisify(execFile)("taskset", ["-c", LOAD_CORE, ...wrk]);
  const figure = (pattern: RegExp): number => Number(pattern.exec(stdout)?.[1] ?? 0);
  const requests = figure(/(\d+) requests in/);
  const refused = figure(/Non-2xx or 3xx responses: (\d+)/);
  if (requests === 0 || refused !== (refuses ? requests : 0) || stdout.includes("Socket errors"))
    throw new Error(`The server did not ${refuses ? "refuse" : "accept"} every request:\n${stdout}`);
  return requests;
}

export async function startContender(framework: Framework, setup: Setup): Promise<Contender> {
  const child = fork(new URL("server.ts", import.meta.url), [framework, JSON.stringify(setup)]);
  const exited = once(child, "exit");
  const crashed = exited.then(() => Promise.reject(new Error(`The ${framework} server exited early.`)));
  const reply = async (): Promise<number> => (await Promise.race([once(child, "message"), crashed]))[0];
  const url = `http://127.0.0.1:${await reply()}/`;
  execFileSync("taskset", ["-acp", SERVER_CORE, String(child.pid)]);
  const cpuSeconds = (): Promise<number> => {
    child.send("cpu", () => {});
    return reply();
  };
  // This uses up the budget of a server that is to refuse.
  await (await fetch(url)).text();
  const answer = await fetch(url);
  const headers = [...answer.headers].filter(
    ([name]) => OWN_HEADERS.test(name) || (setup.refuses && name === "content-type"),
  );
  return {
    canned: { headers, body: await answer.text() },
    async measure(seconds) {
      const before = await cpuSeconds();
      const requests = await countRequests(url, seconds, setup.refuses);
      return requests / ((await cpuSeconds()) - before);
    },
    stop() {
      child.disconnect();
      return exited;
    },
  };
}
