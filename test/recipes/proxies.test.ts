import { describe, expect, test } from "vitest";
import { isAvailable } from "../../packages/redis/test/support/program.ts";
import { remaining } from "../conformance/client.ts";
import { NGINX, startNginx } from "./nginx.ts";
import { blockOf, clientAt, replaced, serve, tally } from "./page.ts";

/** The host that stands in for Cloudflare's edge. */
const EDGE = 200;
const EDGE_RANGE = "127.0.0.192/26";

function forged(index: number): Record<string, string> {
  const address = `203.0.113.${index}`;
  return { "x-forwarded-for": address, "x-real-ip": address, "cf-connecting-ip": address };
}

function spendWithForgedHeaders(port: number): Promise<Record<number, number>> {
  return tally(105, (index) => clientAt(2, port).get("/", forged(index)));
}

async function expectOnlyTheEdgeToBeBelieved(port: number): Promise<void> {
  const visit = (address: string) =>
    clientAt(EDGE, port).get("/", { "cf-connecting-ip": address, "x-forwarded-for": "192.0.2.1" });
  expect(await tally(101, () => visit("198.51.100.1"))).toEqual({ 200: 100, 429: 1 });
  expect(await visit("198.51.100.2")).toMatchObject({ status: 200, body: "198.51.100.2" });
  expect(await visit("2001:db8::1")).toMatchObject({ status: 200, body: "2001:db8::/56" });
  expect(await spendWithForgedHeaders(port)).toEqual({ 200: 100, 429: 5 });
}

describe.skipIf(!isAvailable(NGINX))("behind a real nginx", () => {
  const server = blockOf("Behind nginx", "nginx", "deploying.md");
  const app = blockOf("Behind nginx", "ts", "deploying.md");

  test("a forged X-Forwarded-For gains nothing, and another client has its own budget", async () => {
    const port = await startNginx(server, await serve(app));
    expect(await spendWithForgedHeaders(port)).toEqual({ 200: 100, 429: 5 });

    const refusal = await clientAt(2, port).get();
    expect(refusal).toMatchObject({ status: 429, headers: { "retry-after": "60" } });
    expect(refusal.headers.server).toMatch(/^nginx/);
    const other = await clientAt(3, port).get();
    expect([other.status, other.body, remaining(other)]).toEqual([200, "127.0.0.3", 99]);
  });

  test("no form of the header moves the charge to someone else", async () => {
    const port = await startNginx(server, await serve(app));
    for (const value of ["127.0.0.3", "127.0.0.3, 127.0.0.1", "127.0.0.3,", "unknown", "", "::1"]) {
      expect((await clientAt(2, port).get("/", { "x-forwarded-for": value })).body).toBe("127.0.0.2");
    }
    expect(remaining(await clientAt(3, port).get())).toBe(99);
  });

  test("going around nginx draws on the same budget", async () => {
    const appPort = await serve(app);
    await clientAt(2, await startNginx(server, appPort)).get();
    expect(await spendWithForgedHeaders(appPort)).toEqual({ 200: 99, 429: 6 });
  });

  test("without the header line, forging works", async () => {
    const careless = replaced(server, /proxy_set_header X-Forwarded-For.*/, "");
    expect(await spendWithForgedHeaders(await startNginx(careless, await serve(app)))).toEqual({ 200: 105 });
  });

  test("without trustProxy, clients share a budget", async () => {
    const port = await startNginx(server, await serve(replaced(app, /trustProxy: \[.*\]/, "")));
    await clientAt(2, port).get();
    expect(remaining(await clientAt(3, port).get())).toBe(98);
  });

  test("with Cloudflare in front, only its ranges may name the visitor", async () => {
    const lines = replaced(
      blockOf("Behind Cloudflare", "nginx", "deploying.md"),
      "173.245.48.0/20",
      EDGE_RANGE,
    );
    const both = replaced(server, "server {", `server {\n${lines}`);
    await expectOnlyTheEdgeToBeBelieved(await startNginx(both, await serve(app)));
  });
});

test("behind Cloudflare, only its ranges may name the visitor", async () => {
  const port = await serve(blockOf("Behind Cloudflare", "ts", "deploying.md"), {
    cloudflareRanges: [EDGE_RANGE],
  });
  await expectOnlyTheEdgeToBeBelieved(port);
});
