import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { type Package, ROOT } from "../../scripts/workspace.js";

const FROM_THIS_RUN =
  /^(NODE_PATH|NODE_ENV|GIT_DIR|npm_(package|lifecycle)_.*|npm_config_(local_prefix|user_agent)|pnpm_config_verify_deps_before_run)$/;

/** A user's shell: the system's Node, and no way to reach this checkout's modules. */
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !FROM_THIS_RUN.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  NO_COLOR: "1",
  NEXT_TELEMETRY_DISABLED: "1",
};

export function tarballOf({ name, manifest }: Package): string {
  return join(ROOT, "tarballs", `loadgate-${name}-${manifest.version}.tgz`);
}

/** Runs one of this checkout's development tools. */
export function tool(name: string): [command: string, ...args: string[]] {
  const bins = ["node_modules/.bin", "test/node_modules/.bin"].map((folder) => join(ROOT, folder));
  return ["env", `PATH=${[...bins, USER_ENV.PATH].join(delimiter)}`, name];
}

/** A folder to work in as a user would. */
export class Project {
  readonly folder: string;

  /** By default a new one, outside the checkout. */
  constructor(folder = mkdtempSync(join(tmpdir(), "loadgate-install-"))) {
    this.folder = folder;
  }

  /** Gives the standard output. A failure throws with all that the command printed. */
  async run(command: string, ...args: string[]): Promise<string> {
    try {
      const options = { cwd: this.folder, env: USER_ENV, maxBuffer: 2 ** 26, timeout: 540_000 };
      return (await promisify(execFile)(command, args, options)).stdout.trim();
    } catch (error) {
      const { message, stdout } = error as { message: string; stdout: string };
      throw new Error(`${message}\n${stdout}`);
    }
  }

  async install(...specs: string[]): Promise<void> {
    if (!existsSync(join(this.folder, "package.json"))) this.write("package.json", "{}");
    await this.run("npm", "install", "--no-audit", "--no-fund", ...specs);
  }

  /** Fills the folder with a repository whose one commit is this checkout, uncommitted changes included. */
  async commitCheckout(): Promise<void> {
    const listing = await new Project(ROOT).run(
      "git",
      "ls-files",
      "-z",
      "--cached",
      "--others",
      "--exclude-standard",
    );
    for (const file of listing.split("\0")) {
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(this.folder, file));
    }
    await this.run("git", "init", "--initial-branch=main");
    await this.run("git", "add", "--all");
    const settings = ["user.name=Test", "user.email=test@example.test", "commit.gpgsign=false"];
    await this.run("git", ...settings.flatMap((each) => ["-c", each]), "commit", "--message=Copy");
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), "utf8");
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  edit(file: string, from: string | RegExp, to: string): void {
    const edited = this.read(file).replace(from, to);
    if (edited === this.read(file)) throw new Error(`${file} has no ${from}.`);
    this.write(file, edited);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
