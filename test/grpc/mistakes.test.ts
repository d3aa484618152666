import { limit, type RateLimitOptions } from "@loadgate/grpc";
import { expect, it } from "vitest";
import { collectWarnings } from "../conformance/fixtures.ts";
import { BAD_OPTIONS, SET_UPS } from "../conformance/mistake-cases.ts";
import { openLab } from "./lab.ts";

it.for(SET_UPS)("%s", async ([, app, route, code]) => {
  const printed = collectWarnings();
  const lab = await openLab(
    limit({ ...app(), methods: { "/lab.Lab/Unary": route?.() } } as RateLimitOptions),
  );
  await lab.call();
  await lab.call();
  expect(printed).toEqual(code ? [expect.stringContaining(`[LOADGATE_${code}]`)] : []);
});

it.for(BAD_OPTIONS)("%o does not start", ([options, says]) => {
  expect(() => limit(options)).toThrow(says);
});

it("tells what to write when the server calls limit itself", () => {
  const method = { path: "/lab.Lab/Unary", requestStream: false, responseStream: false };
  expect(() => limit(method as never)).toThrow("write [limit()], not [limit]");
});
