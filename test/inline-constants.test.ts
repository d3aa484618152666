import { expect, test } from "vitest";
import { withConstantsInlined } from "../scripts/inline-constants.js";

const IMPORTED = "export const FAR = 2;\nexport const OTHER = 3;";
const HEAD = 'import { FAR } from "./far.js";\nconst NEAR = 1_000;\nconst SUM = 1 + 1;\n';

test.for([
  ["f(NEAR, FAR * SUM, OTHER);", "f(1_000 /* NEAR */, 2 /* FAR */ * SUM, OTHER);"],
  ["x ? NEAR : -FAR;", "x ? 1_000 /* NEAR */ : -2 /* FAR */;"],
  ["f({ NEAR: a.NEAR }, NEAR.toFixed(), NEARER, \"NEAR\", 'a NEAR b');"],
  [" * NEAR is in a comment."],
  ["export { NEAR };"],
])("%s", ([line, inlined = line]) => {
  const once = withConstantsInlined(HEAD + line, () => IMPORTED);
  expect(once).toBe(HEAD + inlined);
  expect(withConstantsInlined(once, () => IMPORTED)).toBe(once);
});
