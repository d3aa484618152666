import { expect, test, vi } from "vitest";
import { remembered } from "../src/shared/remembered.js";

test("a result is worked out once, until the bound makes room", () => {
  const work = vi.fn((text: string) => text.toUpperCase());
  const upper = remembered(2, work);
  expect(["a", "b", "a", "b", "c", "a"].map(upper).join("")).toBe("ABABCA");
  expect(work.mock.calls.join("")).toBe("abca");
});

test("input without a result displaces nothing", () => {
  const work = vi.fn((text: string) => (text === "junk" ? undefined : text));
  const parse = remembered(2, work);
  expect(["a", "b", "junk", "a", "b"].map(parse)).toEqual(["a", "b", undefined, "a", "b"]);
  expect(work).toHaveBeenCalledTimes(3);
});
