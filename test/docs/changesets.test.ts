import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, readPage } from "./pages.ts";

// A Markdown formatter takes the front matter for a heading, so biome.json leaves this folder out.
test("every changeset has the front matter that a release needs", () => {
  const packages = readdirSync(new URL("packages", ROOT)).join("|");
  const frontMatter = new RegExp(`^---\\n("@loadgate/(${packages})": (patch|minor|major)\\n)+---\\n\\n\\S`);
  const broken = readdirSync(new URL(".changeset", ROOT)).filter(
    (name) => name.endsWith(".md") && !frontMatter.test(readPage(`.changeset/${name}`).text),
  );
  expect(broken).toEqual([]);
});
