import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Daemon } from "../../../redis/test/support/daemon.ts";
import { type Program, requireProgram } from "../../../redis/test/support/program.ts";
import { freePort, HOST } from "../../../redis/test/support/servers.ts";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";
const USER = "loadgate";
const cache = fileURLToPath(new URL("../../.postgres", import.meta.url));

function installedServers(): string[] {
  if (process.env.POSTGRES_BIN) return [join(process.env.POSTGRES_BIN, "postgres")];
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  return [...versions.map((version) => join(DEBIAN_VERSIONS, version, "bin/postgres")), "postgres"];
}

export const POSTGRES: Program = {
  commands: installedServers(),
  conda: "postgresql",
  path: "bin/postgres",
  cache,
  versionFlag: "-V",
};

export const PGBOUNCER: Program = {
  commands: ["pgbouncer"],
  packages: ["pgbouncer"],
  libraries: /^lib(c-ares|event)/,
  path: "usr/sbin/pgbouncer",
  cache,
  versionFlag: "-V",
};

/** PostgreSQL and PgBouncer refuse to run as root. */
function otherUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export function urlOf(port: number, user = USER): string {
  return `postgres://${user}@${HOST}:${port}/postgres`;
}

/** One PostgreSQL server on loopback, with a folder of its own. */
export class PostgresServer {
  readonly port: number;
  readonly url: string;
  readonly #folder = mkdtempSync(join(tmpdir(), "loadgate-postgres-"));
  readonly #owner = otherUser();
  readonly #settings: readonly string[];
  readonly #poolers: Daemon[] = [];
  #daemon: Daemon | undefined;

  constructor(port: number, settings: readonly string[]) {
    this.port = port;
    this.url = urlOf(port);
    this.#settings = [`listen_addresses=${HOST}`, `port=${port}`, "unix_socket_directories=", ...settings];
    if (this.#owner) chownSync(this.#folder, this.#owner.uid, this.#owner.gid);
    const initdb = requireProgram(POSTGRES).command.replace(/postgres$/, "initdb");
    const args = ["-D", "data", "-U", USER, "-A", "trust", "-E", "UTF8", "--no-sync", "--no-locale"];
    execFileSync(initdb, args, { ...this.#owner, cwd: this.#folder, stdio: "pipe" });
  }

  /** Also starts it again, on the same port and data, after `crash`. */
  async start(): Promise<this> {
    this.#daemon = new Daemon(requireProgram(POSTGRES), {
      ...this.#owner,
      cwd: this.#folder,
      args: ["-D", "data", ...this.#settings.flatMap((setting) => ["-c", setting])],
      ready: /ready to accept connections/,
      lastSignal: "SIGQUIT",
    });
    await this.#daemon.started;
    return this;
  }

  /** Starts PgBouncer in transaction mode in front of this server, and gives its URL. */
  async startPooler(): Promise<string> {
    const port = await freePort();
    const config = [
      "[databases]",
      `postgres = host=${HOST} port=${this.port} user=${USER}`,
      "[pgbouncer]",
      `listen_addr = ${HOST}`,
      `listen_port = ${port}`,
      "unix_socket_dir =",
      "auth_type = any",
      "pool_mode = transaction",
      "default_pool_size = 2",
      ...(this.#owner ? ["user = nobody"] : []),
    ];
    writeFileSync(join(this.#folder, "pgbouncer.ini"), config.join("\n"));
    const pooler = new Daemon(requireProgram(PGBOUNCER), {
      cwd: this.#folder,
      args: ["pgbouncer.ini"],
      ready: /process up/,
    });
    this.#poolers.push(pooler);
    await pooler.started;
    return urlOf(port);
  }

  /** Stops without a checkpoint, so the next start has to recover from the log. */
  async crash(): Promise<void> {
    await this.#daemon?.end();
  }

  async stop(): Promise<void> {
    await Promise.all([this.crash(), ...this.#poolers.map((pooler) => pooler.end())]);
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Without `fsync`, commits still survive a crash of the server, though not one of the machine. */
export async function startPostgres(settings: readonly string[] = ["fsync=off"]): Promise<PostgresServer> {
  const server = new PostgresServer(await freePort(), settings);
  try {
    return await server.start();
  } catch (error) {
    await server.stop();
    throw error;
  }
}
