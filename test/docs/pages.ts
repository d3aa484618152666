import { readdirSync, readFileSync } from "node:fs";

export const ROOT = new URL("../../", import.meta.url);

export interface Page {
  /** Relative to the repository. */
  readonly path: string;
  readonly text: string;
}

export interface Block {
  readonly language: string;
  /** Of the first line of code, counted from 1. */
  readonly line: number;
  readonly code: string;
}

export function readPage(path: string): Page {
  return { path, text: readFileSync(new URL(path, ROOT), "utf8") };
}

/** The README and everything under docs/. */
export function readMainPages(): Page[] {
  const docs = readdirSync(new URL("docs", ROOT), { recursive: true, encoding: "utf8" });
  return ["README.md", ...docs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)].map(
    readPage,
  );
}

export function readPackagePages(): Page[] {
  return readdirSync(new URL("packages", ROOT)).map((name) => readPage(`packages/${name}/README.md`));
}

export function readManual(): Page[] {
  return [...readMainPages(), ...readPackagePages(), readPage("examples/README.md")];
}

const FENCED = /^ *```(\w*).*\n([\s\S]*?)^ *```$/gm;

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

export function blocksOf({ text }: Page): Block[] {
  return [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: lineAt(text, index) + 1,
  }));
}

/** The page with its code blocks blanked, so that lines keep their numbers. */
export function proseOf({ text }: Page): string {
  return text.replace(FENCED, (block) => block.replace(/.+/g, ""));
}
