import { expect, test, vi } from "vitest";
import { createShedder } from "../../../src/index.js";

test("work that was overdue does not free its slot again when released", async () => {
  let now = 0;
  const shedder = createShedder({ eventLoop: false, now: () => now });
  const overdue = await shedder.admit();
  now = 60_000;
  await shedder.admit();
  overdue.release();
  expect(shedder.stats().inFlight).toBe(1);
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
