import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { lineAt, type Page, proseOf, ROOT, readManual, readPage } from "./pages.ts";

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(page: Page): string[] {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function resolves(page: Page, link: string): boolean {
  const [file, anchor] = link.split("#");
  if (file === "") return anchorsOf(page).includes(anchor);
  const path = posix.join(page.path, "..", file);
  if (path.startsWith("..") || !existsSync(new URL(path, ROOT))) return false;
  if (anchor === undefined) return true;
  return anchorsOf(readPage(path.endsWith(".md") ? path : `${path}/README.md`)).includes(anchor);
}

function brokenLinks(page: Page): string[] {
  const prose = proseOf(page).replace(/`[^`\n]+`/g, "");
  return [...prose.matchAll(/(?<=\]\(|^\[.+\]: |\b(?:src|href)=")[^\s)"]+/gm)]
    .filter(([link]) => !/^[a-z]+:/.test(link) && !resolves(page, link))
    .map(({ 0: link, index }) => `${page.path}:${lineAt(prose, index)}: ${link}`);
}

test("every relative link and anchor resolves", () => {
  expect(readManual().flatMap(brokenLinks)).toEqual([]);
});

test("a missing file or heading is reported with its page and line", () => {
  const text = [
    "## `key`, twice",
    "## `key`, twice",
    "[a](#key-twice-1) [b](core.md#limiter) [c](../examples) [d](https://example.com) `[e](code.md)`",
    "[a](#key-twice-2) [b](core.md#the-door)",
    '![c](none.png) <img src="none.svg">',
  ].join("\n");
  expect(brokenLinks({ path: "docs/wrong.md", text })).toEqual([
    "docs/wrong.md:4: #key-twice-2",
    "docs/wrong.md:4: core.md#the-door",
    "docs/wrong.md:5: none.png",
    "docs/wrong.md:5: none.svg",
  ]);
});
