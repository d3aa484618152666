import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Binary {
  readonly command: string;
  readonly env: NodeJS.ProcessEnv;
}

const CACHE = fileURLToPath(new URL("../../.redis", import.meta.url));
/** The server's libraries that a minimal system lacks. */
const LIBRARY = /Depends: (lib(?:atomic|jemalloc|lzf|lua|hiredis)\S*|lua-\S+)/g;

function works({ command, env }: Binary): boolean {
  return spawnSync(command, ["--version"], { env }).status === 0;
}

function unpackedIn(folder: string): Binary {
  const lib = join(folder, "usr/lib");
  const libraries = existsSync(lib) ? [lib, ...readdirSync(lib).map((name) => join(lib, name))] : [];
  return {
    command: join(folder, "usr/bin/redis-server"),
    env: { ...process.env, LD_LIBRARY_PATH: libraries.join(":") },
  };
}

/** Downloads and unpacks the distribution's packages, which takes no root and installs nothing. */
function fetchPackages(target: string): void {
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(join(CACHE, "fetch-"));
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, {
      cwd: work,
      env: { ...process.env, LC_ALL: "C" },
      encoding: "utf8",
      stdio: "pipe",
      timeout: 120_000,
    });
  const download = (...options: string[]): void => {
    const needs = run("apt-cache", ...options, "depends", "redis-tools");
    const libraries = Array.from(needs.matchAll(LIBRARY), (match) => match[1]);
    run("apt-get", ...options, "download", "redis-server", "redis-tools", ...libraries);
  };
  try {
    try {
      download();
    } catch {
      // A fresh machine has no package lists, or old ones, and only root may update the system's.
      mkdirSync(join(work, "lists/partial"), { recursive: true });
      const options = ["-o", `Dir::State::Lists=${work}/lists`, "-o", `Dir::Cache=${work}`];
      run("apt-get", ...options, "update");
      download(...options);
    }
    for (const file of readdirSync(work)) if (file.endsWith(".deb")) run("dpkg-deb", "-x", file, "root");
    renameSync(join(work, "root"), target);
  } catch (error) {
    // Test files run in parallel, and another may have finished first.
    if (!existsSync(target)) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function locate(): Binary | Error {
  const onPath = ["redis-server", "valkey-server"].map((command) => ({ command, env: process.env }));
  const folder = join(CACHE, "debian");
  const found = [...onPath, unpackedIn(folder)].find(works);
  if (found) return found;
  try {
    fetchPackages(folder);
    if (!works(unpackedIn(folder))) throw new Error(`the server in ${folder} does not start`);
    return unpackedIn(folder);
  } catch (error) {
    const cause = (error as Error).message.trim().split("\n").at(-1);
    return new Error(`No redis-server is on PATH, and fetching Debian's package failed: ${cause}`);
  }
}

let located: Binary | Error | undefined;

/** A server on PATH, else Debian's, else an error that says why there is none. */
export function findBinary(): Binary | Error {
  located ??= locate();
  return located;
}
