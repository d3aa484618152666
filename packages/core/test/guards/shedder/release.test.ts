import { expect, test, vi } from "vitest";
import { ShedAdmission } from "../../../src/guards/shedder/admission.js";
import { WorkInFlight } from "../../../src/guards/shedder/work-in-flight.js";
import { createShedder } from "../../../src/index.js";

test("a permit reports only its first release", () => {
  const onEnd = vi.fn();
  const work = new WorkInFlight(() => 10, onEnd);
  const permit = work.start(0, 0);
  work.start(0, 0);
  permit.release("dropped");
  permit.release();
  expect(onEnd.mock.calls).toEqual([[10, { now: 10, latencyMs: 10, inFlight: 2, dropped: true }]]);
  expect(work.size).toBe(1);
});

test("a permit that was overdue does not free its slot again when released", () => {
  const work = new WorkInFlight(() => 60_000, vi.fn());
  const overdue = work.start(0, 0);
  work.start(60_000, 0);
  work.dropOverdue(60_000);
  overdue.release();
  expect(work.size).toBe(1);
});

test("an admission passes on only its first release", () => {
  const permit = new WorkInFlight(() => 0, vi.fn()).start(0, 0);
  const release = vi.spyOn(permit, "release");
  {
    using admission = new ShedAdmission(permit);
    admission.release("dropped");
    admission.release();
  }
  expect(release.mock.calls).toEqual([["dropped"]]);
});

test("an admission that is released again does not reach its shedder", async () => {
  // The shedder reads its clock whenever work ends.
  const now = vi.fn(() => 0);
  const admission = await createShedder({ eventLoop: false, now }).admit();
  now.mockClear();
  admission.release();
  expect(now).toHaveBeenCalled();
  now.mockClear();
  admission.release("dropped");
  admission[Symbol.dispose]();
  expect(now).not.toHaveBeenCalled();
});
