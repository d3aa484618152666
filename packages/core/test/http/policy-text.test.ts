import { expect, test } from "vitest";
import { textOf } from "../../src/http/response/policy-text.js";

test.for([
  ["a~ %\x7f\0", '"a~ %%7F%00"'],
  ["é😀", '"%C3%A9%F0%9F%98%80"'],
  ["\ud83d-\ude00", '"%EF%BF%BD-%EF%BF%BD"'],
])("the name %j is announced as %s", ([name, quoted]) => {
  expect(textOf([{ name, quota: 1, windowMs: 1000 }]).named).toBe(`${quoted};q=1;w=1`);
});
