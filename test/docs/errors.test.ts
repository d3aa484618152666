import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, readManual, readPage } from "./pages.ts";

const { text } = readPage("docs/errors.md");

/** The names under a heading, as subheadings or list items. A name counts only if a sentence follows it. */
function documented(heading: string): string[] {
  const section = text.split("\n## ").find((part) => part.startsWith(`${heading}\n`)) ?? "";
  return [...section.matchAll(/^(?:### |- `)([\w-]+)(?:\n\n|`(?: \(\d+\))?: )[^#\s]/gm)].map(
    ([, name]) => name,
  );
}

function namesIn(file: string, list: RegExp, name = /"([\w-]+)"/g): string[] {
  const declaration = list.exec(readPage(`packages/core/src/${file}`).text)?.[0];
  if (!declaration) throw new Error(`${file} has nothing that matches ${list}.`);
  return [...declaration.matchAll(name)].map(([, found]) => found);
}

test.for<[string, string[]]>([
  ["Errors", namesIn("shared/errors.ts", /type ErrorCode =[^;]+/)],
  ["Warnings", namesIn("shared/warnings.ts", /type WarningCode =[^;]+/)],
  [
    "Reasons of a decision",
    [
      ...namesIn("limiter/types.ts", /type Reason =[^;]+/),
      ...namesIn("guards/shedder/types.ts", /type ShedReason =[^;]+/),
    ],
  ],
  [
    "Reasons of a `RefusedError`",
    namesIn("guards/refused-error.ts", /EXPLANATIONS = \{[^}]+/, /^ +"?([\w-]+)"?:/gm),
  ],
])("%s: the page has exactly those of the source", ([heading, names]) => {
  expect(names).not.toEqual([]);
  expect(documented(heading).sort()).toEqual([...new Set(names)].sort());
});

test("no package or page has a code that the page lacks", () => {
  const sources = readdirSync(new URL("packages", ROOT))
    .map((name) => `packages/${name}/src`)
    .flatMap((src) => readdirSync(new URL(src, ROOT), { recursive: true }).map((path) => `${src}/${path}`))
    .filter((path) => path.endsWith(".ts"))
    .map(readPage);
  // LOADGATE_POLICY_ starts the names of environment variables.
  const codes = [...sources, ...readManual()].flatMap(
    (page) => page.text.match(/\bLOADGATE_(?!POLICY_)[A-Z_]+/g) ?? [],
  );
  expect(new Set(codes)).toEqual(new Set([...documented("Errors"), ...documented("Warnings")]));
});
