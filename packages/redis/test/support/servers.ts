import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { REDIS } from "./binary.ts";
import { Daemon } from "./daemon.ts";
import { type Program, requireProgram } from "./program.ts";

export const HOST = "127.0.0.1";
export const MASTER_NAME = "loadgate";

/** Where a client connects: to the server, the cluster's nodes or the sentinels. It survives JSON. */
export interface Address {
  readonly kind: "standalone" | "cluster" | "sentinel";
  readonly ports: readonly number[];
}

export interface Deployment {
  readonly address: Address;
  /** The servers that hold data. Under Sentinel, the first master and then its replica. */
  readonly nodes: readonly RedisServer[];
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Polls until the check holds. A check that throws does not hold yet. */
export async function until(what: string, check: () => unknown, patienceMs = 25_000): Promise<void> {
  let cause: unknown;
  for (const end = performance.now() + patienceMs; performance.now() < end; await sleep(20)) {
    try {
      if (await check()) return;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Gave up waiting until ${what}.`, { cause });
}

/** One redis-server process on loopback. */
export class RedisServer implements Deployment {
  readonly port: number;
  readonly address: Address;
  readonly nodes: readonly RedisServer[] = [this];
  readonly #folder = mkdtempSync(join(tmpdir(), "loadgate-redis-"));
  readonly #args: readonly string[];
  readonly #program: Program;
  #daemon: Daemon | undefined;

  constructor(port: number, config: readonly string[] = [], program: Program = REDIS) {
    this.#program = program;
    this.port = port;
    this.address = { kind: "standalone", ports: [port] };
    const isSentinel = config.some((line) => line.startsWith("sentinel "));
    const file = join(this.#folder, "redis.conf");
    const quick = isSentinel ? [] : ['save ""', "repl-diskless-sync-delay 0"];
    writeFileSync(file, [`bind ${HOST}`, `port ${port}`, ...quick, ...config].join("\n"));
    this.#args = isSentinel ? [file, "--sentinel"] : [file];
  }

  /** Also starts it again, on the same port and folder, after `kill`. */
  async start(): Promise<this> {
    const ready = /Ready to accept connections|\+monitor master/i;
    this.#daemon = new Daemon(requireProgram(this.#program), { args: this.#args, cwd: this.#folder, ready });
    await this.#daemon.started;
    return this;
  }

  /** Runs one command on a connection of its own. */
  async call(command: string, ...args: (string | number)[]): Promise<unknown> {
    const options = { lazyConnect: true, enableReadyCheck: false, retryStrategy: null, protocol: 2 } as const;
    const client = new Redis({ host: HOST, port: this.port, ...options }).on("error", () => {});
    try {
      await client.connect();
      return await client.call(command, ...args);
    } finally {
      client.disconnect();
    }
  }

  freeze(): void {
    this.#daemon?.signal("SIGSTOP");
  }

  thaw(): void {
    this.#daemon?.signal("SIGCONT");
  }

  async kill(): Promise<void> {
    await this.#daemon?.end();
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

/** `config` holds lines of redis.conf. */
export async function startServer(
  config: readonly string[] = [],
  program: Program = REDIS,
): Promise<RedisServer> {
  for (let attempt = 1; ; attempt++) {
    const bus = config.includes("cluster-enabled yes") ? [`cluster-port ${await freePort()}`] : [];
    const server = new RedisServer(await freePort(), [...config, ...bus], program);
    try {
      return await server.start();
    } catch (error) {
      await server.stop();
      // Another process can take a port between its release and the server's start.
      if (attempt === 3) throw error;
    }
  }
}

async function deploy(
  build: (start: typeof startServer) => Promise<Omit<Deployment, "stop">>,
): Promise<Deployment> {
  const started: RedisServer[] = [];
  const stop = async (): Promise<void> => void (await Promise.all(started.map((server) => server.stop())));
  try {
    const built = await build(async (config, program) => {
      const server = await startServer(config, program);
      started.push(server);
      return server;
    });
    return { ...built, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Three masters with a third of the slots each. */
export function startCluster(program: Program = REDIS): Promise<Deployment> {
  return deploy(async (start) => {
    const nodes: RedisServer[] = [];
    for (let index = 0; index < 3; index++) {
      const node = await start(["cluster-enabled yes", `cluster-announce-ip ${HOST}`], program);
      const [first, next] = [index, index + 1].map((third) => Math.round((third * 16_384) / 3));
      await node.call("CLUSTER", "ADDSLOTSRANGE", first, next - 1);
      await node.call("CLUSTER", "SET-CONFIG-EPOCH", index + 1);
      const [, bus] = (await node.call("CONFIG", "GET", "cluster-port")) as string[];
      for (const other of nodes) await other.call("CLUSTER", "MEET", HOST, node.port, bus);
      nodes.push(node);
    }
    for (const node of nodes) {
      await until("the cluster is up", async () => /state:ok/.test(`${await node.call("CLUSTER", "INFO")}`));
    }
    return { address: { kind: "cluster", ports: nodes.map(({ port }) => port) }, nodes };
  });
}

/** A master, its replica and one sentinel that fails over after a second of silence. */
export function startSentinel(): Promise<Deployment> {
  return deploy(async (start) => {
    const master = await start();
    const replica = await start([`replicaof ${HOST} ${master.port}`]);
    await until("the replica is online", async () =>
      /state=online/.test(`${await master.call("INFO", "replication")}`),
    );
    const sentinel = await start([
      `sentinel monitor ${MASTER_NAME} ${HOST} ${master.port} 1`,
      `sentinel down-after-milliseconds ${MASTER_NAME} 1000`,
      `sentinel failover-timeout ${MASTER_NAME} 2000`,
    ]);
    await until("the sentinel knows the replica", async () =>
      /master-link-status,ok/.test(`${await sentinel.call("SENTINEL", "REPLICAS", MASTER_NAME)}`),
    );
    return { address: { kind: "sentinel", ports: [sentinel.port] }, nodes: [master, replica] };
  });
}
