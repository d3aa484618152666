import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CHARTS } from "../bench/charts/charts.ts";

test.each(Object.keys(CHARTS))("docs/%s shows what the limiter does today", (file) => {
  const committed = readFileSync(new URL(`../docs/${file}`, import.meta.url), "utf8");
  expect(committed, "Redraw it with `pnpm --dir bench run charts`").toBe(CHARTS[file]());
});
