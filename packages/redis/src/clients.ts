import type { NodeOfSlot } from "./shards.js";

/** An ioredis or iovalkey client: standalone, Cluster or Sentinel. */
interface IoredisClient {
  readonly isCluster?: boolean;
  evalsha(sha: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
  eval(source: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
}

/** The same commands, with text in their replies left as bytes. */
interface IoredisBuffers {
  readonly evalshaBuffer?: IoredisClient["evalsha"];
  readonly evalBuffer?: IoredisClient["eval"];
  /** With this option, ioredis 4 has them but fails each call. */
  readonly options?: object & { readonly dropBufferSupport?: boolean };
}

/** What an ioredis or iovalkey Cluster offers besides. */
interface IoredisCluster extends IoredisClient {
  readonly slots: readonly (readonly string[] | undefined)[];
  nodes(role: "master"): { readonly stream?: { cork?(): void; uncork?(): void } }[];
  readonly options?: { readonly enableAutoPipelining?: boolean };
  pipeline(commands: string[][]): { exec(): Promise<[error: Error | null, reply: unknown][]> };
}

/** A node-redis client, pool, cluster or sentinel. */
interface NodeRedisClient {
  evalSha(sha: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  eval(source: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

/** What a node-redis cluster offers besides. */
interface NodeRedisCluster {
  readonly slots?: readonly ({ readonly master?: { readonly address?: string } } | undefined)[];
}

/** A client from @upstash/redis. */
interface UpstashClient {
  createScript: unknown;
  evalsha(sha: string, keys: string[], args: string[]): Promise<unknown>;
  eval(source: string, keys: string[], args: string[]): Promise<unknown>;
}

/** A Valkey Glide client: standalone or cluster. */
interface GlideClient {
  invokeScript: unknown;
  customCommand(command: string[]): Promise<unknown>;
}

export type RedisClient = IoredisClient | NodeRedisClient | UpstashClient | GlideClient;

/**
 * Sends one command, such as `["EVALSHA", sha, "1", key]`, and resolves to its reply or rejects with the
 * server's error. `key` is the command's first key, for routing.
 */
export type Send = (command: string[], key: string) => Promise<unknown>;

/** What the clients have in common. */
export interface Driver {
  /** Whether the keys of one call must share a hash tag. */
  readonly isSharded: boolean;
  readonly nodeOf?: NodeOfSlot;
  /** Runs `send`, and writes all that it sends to one server at once. */
  together?(send: () => void): void;
  evaluate(command: "EVAL" | "EVALSHA", script: string, keys: string[], args: string[]): Promise<unknown>;
  /** As `evaluate`, but leaves text in the reply as bytes. */
  readonly evaluateToBytes?: Driver["evaluate"] | undefined;
}

export function driverOfSend(send: Send): Driver {
  return {
    // Nothing says what is behind the function, and this is right for anything.
    isSharded: true,
    evaluate: (command, script, keys, args) =>
      send([command, script, String(keys.length), ...keys, ...args], keys[0]),
  };
}

function driverOfIoredis(client: IoredisClient & IoredisBuffers): Driver {
  const buffers = client as Required<IoredisBuffers>;
  return {
    isSharded: false,
    evaluateToBytes: client.options?.dropBufferSupport
      ? undefined
      : client.evalBuffer &&
        client.evalshaBuffer &&
        ((command, script, keys, args) =>
          buffers[command === "EVAL" ? "evalBuffer" : "evalshaBuffer"](
            script,
            keys.length,
            ...keys,
            ...args,
          )),
    evaluate: (command, script, keys, args) =>
      client[command === "EVAL" ? "eval" : "evalsha"](script, keys.length, ...keys, ...args),
  };
}

function driverOfIoredisCluster(client: IoredisCluster): Driver {
  // The auto-pipelining of iovalkey and older ioredis picks a node by a command's first argument, which here is
  // the script, and then rejects the mixed pipeline. A pipeline of the call's own is routed by its keys.
  const evaluateAlone: Driver["evaluate"] = async (command, script, keys, args) => {
    const call = [command.toLowerCase(), script, String(keys.length), ...keys, ...args];
    const [[error, reply]] = await client.pipeline([call]).exec();
    if (error) throw error;
    return reply;
  };
  return {
    ...(client.options?.enableAutoPipelining ? { evaluate: evaluateAlone } : driverOfIoredis(client)),
    isSharded: true,
    nodeOf: (slot) => client.slots?.[slot]?.[0],
    together(send) {
      const sockets = client.nodes?.("master").map(({ stream }) => stream) ?? [];
      for (const socket of sockets) socket?.cork?.();
      try {
        send();
      } finally {
        for (const socket of sockets) socket?.uncork?.();
      }
    },
  };
}

function driverOfNodeRedis(client: NodeRedisClient & NodeRedisCluster): Driver {
  const isSharded = "masters" in client;
  return {
    isSharded,
    nodeOf: isSharded ? (slot) => client.slots?.[slot]?.master?.address : undefined,
    evaluate: (command, script, keys, args) =>
      client[command === "EVAL" ? "eval" : "evalSha"](script, { keys, arguments: args }),
  };
}

function driverOfUpstash(client: UpstashClient): Driver {
  return {
    isSharded: false,
    evaluate: (command, script, keys, args) =>
      client[command === "EVAL" ? "eval" : "evalsha"](script, keys, args),
  };
}

function driverOfGlide(client: GlideClient): Driver {
  const { evaluate } = driverOfSend((command) => client.customCommand(command));
  return { isSharded: "invokeScriptWithRoute" in client, evaluate };
}

/**
 * Uses each client's own script commands, since only they apply its `keyPrefix` and route by key. Several libraries
 * spell `evalsha` alike but take other arguments, so each is known by a further member.
 */
export function driverOfClient(client: RedisClient): Driver | undefined {
  if (Object(client) !== client) return undefined;
  if ("customCommand" in client && "invokeScript" in client) return driverOfGlide(client);
  if (typeof client.eval !== "function") return undefined;
  if ("evalSha" in client) return driverOfNodeRedis(client);
  if ("createScript" in client) return "evalsha" in client ? driverOfUpstash(client) : undefined;
  if (!("evalsha" in client && "defineCommand" in client)) return undefined;
  return client.isCluster
    ? driverOfIoredisCluster(client as IoredisClient as IoredisCluster)
    : driverOfIoredis(client);
}
