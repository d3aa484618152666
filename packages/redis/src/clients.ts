/** An ioredis or iovalkey client: standalone, Cluster or Sentinel. */
interface IoredisClient {
  readonly isCluster?: boolean;
  evalsha(sha: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
  eval(source: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
}

/** What an ioredis or iovalkey client offers besides. */
interface Pipelining {
  readonly options?: { readonly enableAutoPipelining?: boolean };
  pipeline(commands: string[][]): { exec(): Promise<[error: Error | null, reply: unknown][]> };
}

/** A node-redis client, pool, cluster or sentinel. */
interface NodeRedisClient {
  evalSha(sha: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  eval(source: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

export type RedisClient = IoredisClient | NodeRedisClient;

/**
 * Sends one command, such as `["EVALSHA", sha, "1", key]`, and resolves to its reply or rejects with the
 * server's error. `key` is the command's first key, for routing.
 */
export type Send = (command: string[], key: string) => Promise<unknown>;

/** What the clients have in common. */
export interface Driver {
  /** Whether the keys of one call must share a hash tag. */
  readonly isSharded: boolean;
  evaluate(command: "EVAL" | "EVALSHA", script: string, keys: string[], args: string[]): Promise<unknown>;
}

export function driverOfSend(send: Send): Driver {
  return {
    // Nothing says what is behind the function, and this is right for anything.
    isSharded: true,
    evaluate: (command, script, keys, args) =>
      send([command, script, String(keys.length), ...keys, ...args], keys[0]),
  };
}

/**
 * The auto-pipelining of iovalkey and older ioredis picks a node by a command's first argument, which here is
 * the script, and then rejects the mixed pipeline. A pipeline of the call's own is routed by its keys.
 */
function driverOfAutoPipelinedCluster(client: Pipelining): Driver {
  return {
    isSharded: true,
    async evaluate(command, script, keys, args): Promise<unknown> {
      const call = [command.toLowerCase(), script, String(keys.length), ...keys, ...args];
      const [[error, reply]] = await client.pipeline([call]).exec();
      if (error) throw error;
      return reply;
    },
  };
}

/** Uses each client's own script commands, since only they apply its `keyPrefix` and route by key. */
export function driverOfClient(client: RedisClient): Driver | undefined {
  if (typeof client?.eval !== "function") return undefined;
  if ("evalSha" in client) {
    return {
      isSharded: "masters" in client,
      evaluate: (command, script, keys, args) =>
        client[command === "EVAL" ? "eval" : "evalSha"](script, { keys, arguments: args }),
    };
  }
  // Other libraries spell `evalsha` alike but take other arguments.
  if (!("evalsha" in client && "defineCommand" in client)) return undefined;
  const pipelining = client as IoredisClient as IoredisClient & Pipelining;
  if (client.isCluster && pipelining.options?.enableAutoPipelining)
    return driverOfAutoPipelinedCluster(pipelining);
  return {
    isSharded: client.isCluster === true,
    evaluate: (command, script, keys, args) =>
      client[command === "EVAL" ? "eval" : "evalsha"](script, keys.length, ...keys, ...args),
  };
}
