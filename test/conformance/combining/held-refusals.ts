import { expect, test } from "vitest";
import type { Driver } from "../driver.ts";
import { get, limiterOf, perMinute, serve, used } from "../fixtures.ts";

export function describeHeldRefusals(driver: Driver): void {
  const message = () => "Wait.";

  test("a route's message callback words its refusal, which costs nothing", async () => {
    const limiter = limiterOf(perMinute(7));
    const site = await serve(driver, { limiter }, [get("/", { load: 5, message })]);
    await site.get();
    const { status, headers, body } = await site.get();
    expect([status, headers["retry-after"], JSON.parse(body).detail, await used(limiter)]).toEqual([
      429,
      "60",
      "Wait.",
      5,
    ]);
  });

  test("a route's message callback does not let a spent tenant reach the middleware before it", async () => {
    let runs = 0;
    const between = async () => void runs++;
    const site = await serve(driver, perMinute(1), [get("/", { message })], { between });
    expect([await site.statuses("/", "/"), runs]).toEqual([[200, 429], 1]);
  });

  test("a key that throws under replace costs the app's load, so bad tokens are not free", async () => {
    const key = () => Promise.reject(new Error("bad token"));
    const site = await serve(driver, perMinute(2), [get("/", { maxLoad: 99, replace: true, key })]);
    expect(await site.statuses("/", "/", "/")).toEqual([500, 500, 429]);
  });
}
