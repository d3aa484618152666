// node next.cjs /limited: visits that path of the built app, under `next start`.
const { spawn } = require("node:child_process");
const { on, once } = require("node:events");
const visit = require("./visit.cjs");

async function main(path) {
  const args = [require.resolve("next/dist/bin/next"), "start", "next", "--hostname=127.0.0.1", "--port=0"];
  const server = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    let output = "";
    for await (const [chunk] of on(server.stdout, "data", { close: ["end"] })) {
      output += chunk;
      if (output.includes("Ready")) break;
    }
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
    await visit((address) => fetch(origin + path, { headers: { "x-forwarded-for": address } }));
  } finally {
    server.kill();
    await once(server, "exit");
  }
}

main(process.argv[2]);
