import { fileURLToPath } from "node:url";
import type { Program } from "./program.ts";

export const REDIS: Program = {
  commands: ["redis-server", "valkey-server"],
  packages: ["redis-server", "redis-tools"],
  libraries: /^(lib(atomic|jemalloc|lzf|lua|hiredis)|lua-)/,
  path: "usr/bin/redis-server",
  cache: fileURLToPath(new URL("../../.redis", import.meta.url)),
};
