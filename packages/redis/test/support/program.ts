import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

export interface Binary {
  readonly command: string;
  readonly env: NodeJS.ProcessEnv;
}

/** A server that tests run, and where Debian keeps it. It must answer `-v`. */
export interface Program {
  /** Tried in order, before anything is fetched. */
  readonly commands: readonly string[];
  readonly packages: readonly string[];
  /** Matches the packages' libraries that a minimal system lacks. */
  readonly libraries: RegExp;
  /** The executable within the packages. */
  readonly path: string;
  /** The folder to unpack them in. */
  readonly cache: string;
}

function works({ command, env }: Binary): boolean {
  return spawnSync(command, ["-v"], { env }).status === 0;
}

function unpackedIn(folder: string, { path }: Program): Binary {
  const lib = join(folder, "usr/lib");
  const libraries = existsSync(lib) ? [lib, ...readdirSync(lib).map((name) => join(lib, name))] : [];
  return {
    command: join(folder, path),
    env: { ...process.env, LD_LIBRARY_PATH: libraries.join(":") },
  };
}

/** Downloads and unpacks the distribution's packages, which takes no root and installs nothing. */
function fetchPackages(target: string, { packages, libraries, cache }: Program): void {
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, "fetch-"));
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, {
      cwd: work,
      env: { ...process.env, LC_ALL: "C" },
      encoding: "utf8",
      stdio: "pipe",
      timeout: 120_000,
    });
  const download = (...options: string[]): void => {
    const needs = run("apt-cache", ...options, "depends", ...packages);
    const names = Array.from(needs.matchAll(/ Depends: (\S+)/g), (match) => match[1]);
    run("apt-get", ...options, "download", ...packages, ...names.filter((name) => libraries.test(name)));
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

function locate(program: Program): Binary | Error {
  const installed = program.commands.map((command) => ({ command, env: process.env }));
  const folder = join(program.cache, "debian");
  const found = [...installed, unpackedIn(folder, program)].find(works);
  if (found) return found;
  try {
    fetchPackages(folder, program);
    if (!works(unpackedIn(folder, program))) throw new Error(`the server in ${folder} does not start`);
    return unpackedIn(folder, program);
  } catch (error) {
    const cause = (error as Error).message.trim().split("\n").at(-1);
    return new Error(`No ${program.commands[0]} is on PATH, and fetching Debian's package failed: ${cause}`);
  }
}

const located = new Map<Program, Binary | Error>();

/** The installed program, else Debian's, else an error that says why there is none. */
export function findProgram(program: Program): Binary | Error {
  const binary = located.get(program) ?? locate(program);
  located.set(program, binary);
  return binary;
}

/** Says what is skipped when the program is missing. In CI it throws instead. */
export function isAvailable(program: Program): boolean {
  const binary = findProgram(program);
  if (!(binary instanceof Error)) return true;
  if (process.env.CI && process.env.CI !== "false") throw binary;
  // The runner hides what a skipped file logs through the console.
  process.stderr.write(`SKIPPED: the tests that need ${program.commands[0]}. ${binary.message}\n`);
  return false;
}
