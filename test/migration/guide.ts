import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { readPage } from "../docs/pages.ts";
import { blockOf, replaced } from "../recipes/page.ts";

/** Text of an example, and what a test puts in its place. */
export type Edit = [from: string | RegExp, to: string];

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** One section of the migration guide. Its JavaScript block is the peer's set-up, and its TypeScript block is ours. */
export class Section {
  readonly #heading: string;

  constructor(heading: string) {
    this.#heading = heading;
  }

  before(...edits: Edit[]): string {
    return this.#block("js", edits);
  }

  after(...edits: Edit[]): string {
    return this.#block("ts", edits);
  }

  /** Fails when the guide no longer tells of a difference that a test has found. */
  states(words: string): void {
    const sections = readPage("docs/migrating.md").text.split("\n## ");
    const text = sections.find((section) => section.startsWith(`${this.#heading}\n`));
    expect(text?.replace(/\s+/g, " ")).toContain(words);
  }

  #block(language: string, edits: Edit[]): string {
    const block = blockOf(this.#heading, language, "migrating.md");
    return edits.reduce((code, [from, to]) => replaced(code, from, to), block);
  }
}

export const EVERYONE: Section = new Section("What changes for everyone");

/** Runs a block with the names that it takes for granted, and gives the value of `result` after it. */
export function run<Result>(block: string, given: Record<string, unknown>, result = ""): Promise<Result> {
  // A module with a top-level await cannot become CommonJS, so the imports are rewritten here.
  const code = transformSync(block, { loader: "ts" })
    .code.replace(/^import (\{.+\}) from (".+");/gm, "const $1 = require($2);")
    .replace(/^import (\w+) from (".+");/gm, "const $1 = require($2).default;");
  const body = new AsyncFunction("require", ...Object.keys(given), `{${code}\nreturn ${result};}`);
  return body(createRequire(import.meta.url), ...Object.values(given));
}
