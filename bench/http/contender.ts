import { execFile, execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import type { Framework, Setup } from "./apps.ts";

const CONNECTIONS = 32;
const [SERVER_CORE, LOAD_CORE] = ["0", "1"];
const OWN_HEADERS = /^(?:ratelimit|retry-after|x-retry-in|cache-control)/i;

export interface Contender {
  /** What it answers, for a stub to copy. */
  readonly canned: Setup["canned"];
  /** Lets the compiler use both cores, then ties the server to one. */
  warmUp(seconds: number): Promise<unknown>;
  /** Requests for each second of the server's CPU time. */
  measure(seconds: number): Promise<number>;
  stop(): Promise<unknown>;
}

async function runWrk(url: string, seconds: number): Promise<string> {
  const wrk = ["wrk", "-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout=10s", url];
  return (await promisify(execFile)("taskset", ["-c", LOAD_CORE, ...wrk])).stdout;
}

async function fetchCanned(url: string, refuses: boolean): Promise<Setup["canned"]> {
  const [answer]: IncomingMessage[] = await once(get(url, { agent: false }), "response");
  const { rawHeaders } = answer;
  const headers = rawHeaders.flatMap((name, index): [string, string][] =>
    index % 2 === 0 && (OWN_HEADERS.test(name) || (refuses && /^content-type$/i.test(name)))
      ? [[name, rawHeaders[index + 1]]]
      : [],
  );
  return { headers, body: await text(answer) };
}

function countRequests(stdout: string, refuses: boolean): number {
  const figure = (pattern: RegExp): number => Number(pattern.exec(stdout)?.[1] ?? 0);
  const requests = figure(/(\d+) requests in/);
  const refused = figure(/Non-2xx or 3xx responses: (\d+)/);
  if (requests === 0 || refused !== (refuses ? requests : 0) || stdout.includes("Socket errors"))
    throw new Error(`The server did not ${refuses ? "refuse" : "accept"} every request:\n${stdout}`);
  return requests;
}

export async function startContender(framework: Framework, setup: Setup): Promise<Contender> {
  const child = fork(new URL("server.ts", import.meta.url), [framework, JSON.stringify(setup)], {
    // Or the engine would shrink the heap and drop compiled code while the other servers warm up.
    execArgv: ["--no-memory-reducer"],
  });
  const exited = once(child, "exit");
  const crashed = exited.then(() => Promise.reject(new Error(`The ${framework} server exited early.`)));
  const reply = async (): Promise<number> => (await Promise.race([once(child, "message"), crashed]))[0];
  const url = `http://127.0.0.1:${await reply()}/`;

  const cpuSeconds = (): Promise<number> => {
    child.send("cpu", () => {});
    return reply();
  };
  // This uses up the budget of a server that is to refuse.
  await fetchCanned(url, false);
  return {
    canned: await fetchCanned(url, setup.refuses),
    async warmUp(seconds) {
      await runWrk(url, seconds);
      execFileSync("taskset", ["-acp", SERVER_CORE, String(child.pid)]);
    },
    async measure(seconds) {
      const before = await cpuSeconds();
      const requests = countRequests(await runWrk(url, seconds), setup.refuses);
      return requests / ((await cpuSeconds()) - before);
    },
    stop() {
      child.disconnect();
      return exited;
    },
  };
}
