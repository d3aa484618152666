import { fileURLToPath } from "node:url";
import type { Program } from "./program.ts";

const cache = fileURLToPath(new URL("../../.redis", import.meta.url));

/** The server that most tests use. */
export const REDIS: Program = {
  commands: ["redis-server", "valkey-server"],
  packages: ["redis-server", "redis-tools"],
  libraries: /^(lib(atomic|jemalloc|lzf|lua|hiredis)|lua-)/,
  path: "usr/bin/redis-server",
  cache,
};

/** The oldest server that is supported, and the newest two. */
export const OTHER_SERVERS: Readonly<Record<string, Program>> = {
  "Redis 6.2": { commands: [], conda: "redis-server=6.2", path: "bin/redis-server", cache },
  "Redis 8": { commands: [], conda: "redis-server=8", path: "bin/redis-server", cache },
  Valkey: { commands: [], conda: "valkey-server", path: "bin/valkey-server", cache },
};

export const TWEMPROXY: Program = {
  commands: ["nutcracker"],
  packages: ["nutcracker"],
  libraries: /^libyaml/,
  path: "usr/sbin/nutcracker",
  cache: `${cache}/twemproxy`,
  versionFlag: "-V",
};
