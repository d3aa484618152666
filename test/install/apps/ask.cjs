// node ask.cjs express require @loadgate: prints the statuses of three requests to that framework's server.
const { once } = require("node:events");
const servers = require("./servers.cjs");

async function ask(framework, loader, scope) {
  const server = await servers[framework](loader === "require" ? require : (name) => import(name), scope);
  if (!server.listening) await once(server, "listening");
  const status = async () => (await fetch(`http://127.0.0.1:${server.address().port}/`)).status;
  console.log([await status(), await status(), await status()].join(" "));
  server.close();
  server.closeAllConnections();
}

ask(...process.argv.slice(2));
