import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { findProgram, type Program } from "../../packages/redis/test/support/program.ts";
import { freePort, until } from "../../packages/redis/test/support/servers.ts";
import { replaced } from "./page.ts";

export const NGINX: Program = {
  // Only root has sbin on its PATH.
  commands: ["nginx", "/usr/sbin/nginx"],
  // Before Debian 12 the executable was in nginx-core.
  packages: ["nginx", "nginx-core"],
  libraries: /^lib(pcre|ssl)/,
  path: "usr/sbin/nginx",
  cache: fileURLToPath(new URL(".nginx", import.meta.url)),
};

/** One foreground process that writes nothing outside its prefix. */
function configuration(server: string): string {
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  return `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
http { access_log off; ${paths.join(" ")}\n${server}}`;
}

/** Runs a `server` block until the test ends, with only its two ports changed. Gives the port to call. */
export async function startNginx(server: string, appPort: number, attempts = 3): Promise<number> {
  const binary = findProgram(NGINX);
  if (binary instanceof Error) throw binary;
  const port = await freePort();
  const local = replaced(
    replaced(server, "listen 80;", `listen 127.0.0.1:${port};`),
    ":3000;",
    `:${appPort};`,
  );
  const prefix = mkdtempSync(join(tmpdir(), "loadgate-nginx-"));
  writeFileSync(join(prefix, "nginx.conf"), configuration(local));

  const child = spawn(binary.command, ["-p", prefix, "-c", "nginx.conf"], { env: binary.env });
  const closed = new Promise((resolve) => child.on("close", resolve));
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
    rmSync(prefix, { recursive: true, force: true });
  });

  // nginx writes this file once the port is its own.
  await until("nginx listens", () => child.exitCode !== null || existsSync(join(prefix, "nginx.pid")));
  if (child.exitCode === null) return port;
  await closed;
  // Another process can take a port between its release and the start.
  if (attempts > 1 && log.includes("bind()")) return startNginx(server, appPort, attempts - 1);
  throw new Error(`nginx ended while starting:\n${log}`);
}
