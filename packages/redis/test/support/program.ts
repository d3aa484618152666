import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";

export interface Binary {
  readonly command: string;
  readonly env: NodeJS.ProcessEnv;
}

/** Where Debian keeps a program. */
interface DebianSource {
  readonly packages: readonly string[];
  /** Matches the packages' libraries that a minimal system lacks. */
  readonly libraries: RegExp;
  /** The executable within the packages. */
  readonly path: string;
}

/** Where conda-forge keeps a program. Only those who have micromamba get these. */
interface CondaSource {
  /** A package, perhaps with a version. */
  readonly conda: string;
  readonly path: string;
}

/** A server that tests run. */
export type Program = (DebianSource | CondaSource) & {
  /** Tried in order, before anything is fetched. */
  readonly commands: readonly string[];
  /** The folder to unpack it in. */
  readonly cache: string;
  /** Default `-v`. */
  readonly versionFlag?: string;
};

function works({ command, env }: Binary, { versionFlag = "-v" }: Program): boolean {
  return spawnSync(command, [versionFlag], { env }).status === 0;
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
function fetchPackages(target: string, { packages, libraries }: DebianSource, cache: string): void {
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

/** An environment cannot be moved once it is made, so a link says that it is complete. */
function createEnvironment(target: string, { conda }: CondaSource, cache: string): void {
  mkdirSync(cache, { recursive: true });
  const folder = join(cache, `${basename(target)}-${process.pid}-${Date.now()}`);
  const args = ["create", "-q", "-y", "-p", folder, "--override-channels", "-c", "conda-forge", conda];
  try {
    execFileSync("micromamba", args, { stdio: "pipe", timeout: 180_000 });
    symlinkSync(folder, target);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    if (!existsSync(target)) throw error;
  }
}

function nameOf(program: Program): string {
  return "conda" in program ? program.conda : program.commands[0];
}

function locate(program: Program): Binary | Error {
  const installed = program.commands.map((command) => ({ command, env: process.env }));
  const folder = join(program.cache, "conda" in program ? program.conda.replace(/\W+/g, "-") : "debian");
  const found = [...installed, unpackedIn(folder, program)].find((binary) => works(binary, program));
  if (found) return found;
  try {
    if ("conda" in program) createEnvironment(folder, program, program.cache);
    else fetchPackages(folder, program, program.cache);
    const binary = unpackedIn(folder, program);
    if (!works(binary, program)) throw new Error(`the server in ${folder} does not start`);
    return binary;
  } catch (error) {
    const cause = (error as Error).message.trim().split("\n").at(-1);
    const source = "conda" in program ? "conda-forge's package with micromamba" : "Debian's package";
    return new Error(`No ${nameOf(program)} is installed, and fetching ${source} failed: ${cause}`);
  }
}

const located = new Map<Program, Binary | Error>();

/** The installed program, else a fetched one, else an error that says why there is none. */
export function findProgram(program: Program): Binary | Error {
  const binary = located.get(program) ?? locate(program);
  located.set(program, binary);
  return binary;
}

export function requireProgram(program: Program): Binary {
  const binary = findProgram(program);
  if (binary instanceof Error) throw binary;
  return binary;
}

/**
 * Says what is skipped when the program is missing. In CI it throws instead, but for one that takes micromamba only
 * if `REQUIRE_SERVERS` is set.
 */
export function isAvailable(program: Program): boolean {
  const binary = findProgram(program);
  if (!(binary instanceof Error)) return true;
  const isRequired = "conda" in program ? process.env.REQUIRE_SERVERS : process.env.CI;
  if (isRequired && isRequired !== "false") throw binary;
  // The runner hides what a skipped file logs through the console.
  process.stderr.write(`SKIPPED: the tests that need ${nameOf(program)}. ${binary.message}\n`);
  return false;
}
