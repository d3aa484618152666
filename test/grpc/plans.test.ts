import { status } from "@grpc/grpc-js";
import { memoryStore } from "@loadgate/core";
import { type GrpcCall, limit } from "@loadgate/grpc";
import { expect, it } from "vitest";
import { openLab } from "./lab.ts";

const now = (): number => Date.UTC(2030, 0, 22);
const DAY_MS = 86_400_000;

it("a plan sizes a monthly quota, also under a method's options, and is asked once", async () => {
  let asked = 0;
  const plan = async ({ metadata }: GrpcCall) => {
    asked++;
    return Number(metadata.get("size")[0]);
  };
  const methods = { "/lab.Lab/Upload": { load: 2 } };
  const lab = await openLab(
    limit({ maxLoad: 1, calendar: "month", store: memoryStore(), now, plan, methods }),
  );
  const order = { metadata: { size: "3" } };
  const { headers } = await lab.call("Upload", order);
  expect(headers?.get("ratelimit-policy")).toEqual([`"default";q=3;w=${30 * 86_400}`]);
  expect([lab.handled[0]?.used, lab.handled[0]?.maxLoad, asked]).toEqual([2, 3, 1]);
  expect(await lab.call("Upload", order)).toMatchObject({
    code: status.RESOURCE_EXHAUSTED,
    pushback: 10 * DAY_MS,
  });
});

it("a bad plan ends the call with INTERNAL, and charges nothing", async () => {
  const errors: Error[] = [];
  const interceptor = limit({ plan: () => ({ month: 5 }), onError: (error) => void errors.push(error) });
  expect((await (await openLab(interceptor)).call()).code).toBe(status.INTERNAL);
  expect(errors[0].message).toContain('received "month"');
  expect((await interceptor.limiter?.stats("127.0.0.1"))?.limits[0].used).toBe(0);
});

it("failed calls lead to a lockout, unless one succeeds first", async () => {
  const interceptor = limit({
    maxLoad: 2,
    now,
    lockout: { for: "1d" },
    resetWhen: ({ status }) => status === 200,
  });
  const lab = await openLab(interceptor);
  const codes: number[] = [];
  for (const text of ["fail 16", "hi", "fail 16", "fail 16"])
    codes.push((await lab.call("Unary", { text })).code);
  expect(codes).toEqual([16, 0, 16, 16]);
  expect(await lab.call()).toMatchObject({ code: status.RESOURCE_EXHAUSTED, pushback: DAY_MS });
});
