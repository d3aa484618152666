import { expect, test } from "vitest";
import { type Page, readMainPages, readPackagePages } from "./pages.ts";

/** As `wc -w` counts them, so code and the bars of tables are words too. */
function wordsIn(pages: Page[]): number {
  return pages.flatMap(({ text }) => text.match(/\S+/g) ?? []).length;
}

test("the README and docs/ have at most 18,000 words, the maintainers' pages included", () => {
  const pages = readMainPages();
  expect(pages.map(({ path }) => path)).toContain("docs/maintainers/architecture.md");
  expect(wordsIn(pages)).toBeLessThanOrEqual(18_000);
});

test("the packages' READMEs have at most 6,500 words", () => {
  expect(wordsIn(readPackagePages())).toBeLessThanOrEqual(6500);
});
