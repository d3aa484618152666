import { readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { type Node, type SourceFile, SyntaxKind } from "typescript/ast";
import { API, ModuleKind } from "typescript/sync";
import { exportsOf, isInternal, isWithin, publicText, reachedFrom } from "../declarations.ts";
import { type Manifest, type Package, readManifest, readPackages } from "../workspace.js";
import type { Surface, Terms } from "./surface.ts";

function termsOf({ exports, engines, peerDependencies = {}, peerDependenciesMeta }: Manifest): Terms {
  const entries = Object.entries(exports).map(([path, to]) => [path, typeof to === "string" ? to : to.types]);
  const needs = Object.entries({ node: engines?.node ?? "*", ...peerDependencies })
    // The packages are released together, so their ranges of each other move with the version.
    .filter(([name]) => !name.startsWith("@loadgate/"))
    .map(([name, range]) => [name, { range, optional: peerDependenciesMeta?.[name]?.optional === true }]);
  return { exports: Object.fromEntries(entries), needs: Object.fromEntries(needs) };
}

function globalsOf(folder: string): string {
  const { compilerOptions } = JSON.parse(readFileSync(join(folder, "tsconfig.json"), "utf8"));
  return (compilerOptions?.types ?? ["node"]).join(" ");
}

/** The reached statements, and the imports and exports that connect them. Empty if the file adds nothing. */
function cutDown({ statements }: SourceFile, reached: Set<Node>): string {
  const isExport = ({ kind }: Node): boolean =>
    kind === SyntaxKind.ExportDeclaration || kind === SyntaxKind.ExportAssignment;
  const kept = statements.filter((each) => reached.has(each) || isExport(each)).map(publicText);
  if (kept.every((text) => text === "export {};")) return "";
  const words = new Set(kept.join(" ").match(/\w+/g));
  const isUsed = (text: string): boolean =>
    (text.replace(/^import|\btype\b|from ".*/gs, "").match(/\w+/g) ?? []).some((name) => words.has(name));
  const imports = statements.filter(({ kind }) => kind === SyntaxKind.ImportDeclaration).map(publicText);
  return `${[...imports.filter(isUsed), ...kept].join("\n")}\n`;
}

function declarationsOf(root: string, packages: readonly Package[]): Surface["files"] {
  const folders = packages.map(({ folder }) => folder);
  const entries = packages.flatMap(({ folder, entries }) =>
    entries.filter(({ path }) => !isInternal(path)).map((entry) => ({ folder, entry })),
  );
  const api = new API();
  try {
    const roots = entries.map(({ folder, entry }) => join(folder, entry.target.types));
    const program = api.createProgram(roots, { module: ModuleKind.NodeNext, types: [] });
    const exported = entries.flatMap(({ folder, entry }) => exportsOf(program, folder, entry));
    const reached = reachedFrom(program, exported, folders);
    const files = program
      .getSourceFileNames()
      .filter((file) => folders.some((folder) => isWithin(file, folder)))
      .sort()
      .map((file) => [
        relative(join(root, "packages"), file).replaceAll(sep, "/"),
        cutDown(program.getSourceFile(file) as SourceFile, reached),
      ]);
    return Object.fromEntries(files.filter(([, text]) => text !== ""));
  } finally {
    api.close();
  }
}

/** Reads the surface of a built checkout. */
export function captureSurface(root: string): Surface {
  const umbrella = readManifest(root);
  const packages = readPackages(root);
  const terms = packages.map(({ folder, manifest }) => [
    manifest.name,
    { folder: basename(folder), globals: globalsOf(folder), ...termsOf(manifest) },
  ]);
  return {
    version: umbrella.version,
    packages: { [umbrella.name]: termsOf(umbrella), ...Object.fromEntries(terms) },
    files: declarationsOf(root, packages),
  };
}
