import { createSemaphore } from "@loadgate/core";
import { type GrpcCall, limit } from "@loadgate/grpc";
import { expect, it } from "vitest";
import { eventually } from "../conformance/fixtures.ts";
import { openLab } from "./lab.ts";

it("holds a call's slot in the partition that its metadata names", async () => {
  const pool = createSemaphore({ limit: 4, partitions: { live: 0.5, batch: 0.5 } });
  const partition = ({ metadata }: GrpcCall): string => String(metadata.get("x-partition")[0]);
  const lab = await openLab(limit({ concurrency: { limit: pool, partition } }));
  const calls = ["batch", "live", "batch"].map((name) =>
    lab.call("Unary", { text: "hold", metadata: { "x-partition": name } }),
  );
  await eventually(() => expect(lab.held).toHaveLength(3));
  expect(pool.stats().partitions).toMatchObject({ live: { inFlight: 1 }, batch: { inFlight: 2 } });
  lab.release();
  await Promise.all(calls);
});
