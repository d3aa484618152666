import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

const HOST = "127.0.0.1";
const USER = "bench";

export interface Database {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
}

function findPrograms(): string {
  const { POSTGRES_BIN, PATH = "", INIT_CWD = "" } = process.env;
  const folders = POSTGRES_BIN ? [resolve(INIT_CWD, POSTGRES_BIN)] : PATH.split(delimiter);
  const found = folders.find((folder) =>
    ["initdb", "postgres"].every((name) => existsSync(join(folder, name))),
  );
  if (found !== undefined) return resolve(found);
  throw new Error("This benchmark needs initdb and postgres on PATH, or their folder in POSTGRES_BIN.");
}

/** PostgreSQL refuses to run as root. */
function otherUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Runs a server of its own on loopback, and leaves nothing behind, even when it is interrupted. */
export async function withPostgres<Result>(
  connections: number,
  use: (database: Database) => Promise<Result>,
): Promise<Result> {
  const programs = findPrograms();
  const owner = otherUser();
  const port = await freePort();
  const password = randomUUID();
  const folder = mkdtempSync(join(tmpdir(), "loadgate-postgres-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.once("exit", remove);
  if (owner) chownSync(folder, owner.uid, owner.gid);
  writeFileSync(join(folder, "password"), password);
  const options = { ...owner, cwd: folder };
  execFileSync(
    join(programs, "initdb"),
    ["-D", "data", "-U", USER, "-A", "scram-sha-256", "--pwfile=password", "--no-sync", "--no-locale"],
    options,
  );

  // A killed app's connections may linger while the next one opens its own.
  const settings = [
    `listen_addresses=${HOST}`,
    `port=${port}`,
    "unix_socket_directories=",
    `max_connections=${2 * connections + 10}`,
  ];
  const server = spawn(
    join(programs, "postgres"),
    ["-D", "data", ...settings.flatMap((setting) => ["-c", setting])],
    {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    },
  );
  const exited = once(server, "exit");
  const stop = (): Promise<unknown> => {
    server.kill("SIGQUIT");
    return exited;
  };
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop().then(() => process.exit(1)));
  process.prependOnceListener("exit", stop);
  try {
    await new Promise<void>((ready, fail) => {
      let log = "";
      server.stderr.on("data", (bytes: Buffer) => {
        log = (log + bytes).slice(-4000);
        if (log.includes("ready to accept connections")) ready();
      });
      exited.then(() => fail(new Error(`PostgreSQL did not start:\n${log}`)), fail);
    });
    return await use({ host: HOST, port, user: USER, password, database: "postgres" });
  } finally {
    await stop();
  }
}
