import { join } from "node:path";
import { isExportSpecifier, type Node } from "typescript/ast";
import { API, ModuleKind, type Program, SymbolFlags } from "typescript/sync";
import { exportsOf, isInternal, publicText, reachedFrom, targetOf } from "./declarations.ts";
import type { Package } from "./workspace.js";

/** A declaration without what depends on the file that it is in. */
function textOf(statement: Node): string {
  return publicText(statement)
    .replace(/^(export )?(default )?(declare )?/, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}

/** A class may be exported as a type alone. */
function isTypeExport(node: Node | undefined): boolean {
  if (!node || !isExportSpecifier(node)) return false;
  return node.isTypeOnly || node.parent.parent.getText().startsWith("export type ");
}

function reportPackage(program: Program, { folder, entries }: Package): string {
  const { checker } = program.getProject();
  const modules = entries
    .filter(({ path }) => !isInternal(path))
    .map((entry) => ({ path: entry.path, symbols: exportsOf(program, folder, entry) }));

  const lists = modules.map(({ path, symbols }) => {
    const names = symbols.map((exported) => {
      const symbol = targetOf(checker, exported);
      const name = symbol.name === exported.name ? symbol.name : `${symbol.name} as ${exported.name}`;
      const isTypeOnly = exported.declarations.some((handle) => isTypeExport(handle.resolve()));
      return symbol.flags & SymbolFlags.Value && !isTypeOnly ? name : `type ${name}`;
    });
    return [`# @loadgate/${path}`, "", ...names.sort()].join("\n");
  });
  const reached = reachedFrom(
    program,
    modules.flatMap(({ symbols }) => symbols),
    [folder],
  );

  // By name, so that moving a declaration changes nothing. The sort is stable, and keeps overloads in order.
  const nameOf = (text: string): string => /^(?:abstract )?\w+ ([^\s<(:]+)/.exec(text)?.[1] ?? text;
  const declarations = [...reached].map(textOf).sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"));
  return `${[...lists, "# Declarations", ...declarations].join("\n\n")}\n`;
}

/** For each built package: the names that its entry points export, and every declaration that those reach. */
export function apiReports(packages: Package[]): string[] {
  const api = new API();
  try {
    return packages.map((each) => {
      const files = each.entries.map(({ target }) => join(each.folder, target.types));
      return reportPackage(api.createProgram(files, { module: ModuleKind.NodeNext, types: [] }), each);
    });
  } finally {
    api.close();
  }
}
