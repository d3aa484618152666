import { join, resolve } from "node:path";
import {
  isExportSpecifier,
  isIdentifier,
  isModuleDeclaration,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import {
  API,
  type Checker,
  ModuleKind,
  type Program,
  SymbolFlags,
  type Symbol as TypeSymbol,
} from "typescript/sync";
import type { Package } from "./workspace.js";

/** What only sibling packages import. They pin the core's exact version, so it may change. */
const isInternal = (path: string): boolean => path.endsWith("/internal");

const COMMENT = /^\s*\/\*\*[\s\S]*?\*\/\n?/gm;
const PRIVATE_MEMBER = /^\s*private (?!constructor).*\n/gm;

/** A declaration without what a user's code cannot depend on. */
function textOf(statement: Node): string {
  return statement
    .getText()
    .replace(COMMENT, "")
    .replace(PRIVATE_MEMBER, "")
    .replace(/^(export )?(default )?(declare )?/, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}

function targetOf(checker: Checker, symbol: TypeSymbol): TypeSymbol {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The top-level statements that declare a symbol within a folder. */
function statementsOf(symbol: TypeSymbol, folder: string): Node[] {
  return symbol.declarations.flatMap((handle) => {
    const node = handle.resolve();
    if (!node || !isWithin(node.getSourceFile().fileName, folder)) return [];
    const statement = isVariableDeclaration(node) ? node.parent.parent : node;
    return statement.parent?.kind === SyntaxKind.SourceFile ? [statement] : [];
  });
}

function isWithin(file: string, folder: string): boolean {
  return resolve(file).startsWith(join(folder, "dist"));
}

/** A class may be exported as a type alone. */
function isTypeExport(node: Node | undefined): boolean {
  if (!node || !isExportSpecifier(node)) return false;
  return node.isTypeOnly || node.parent.parent.getText().startsWith("export type ");
}

function reportPackage(program: Program, { folder, entries }: Package): string {
  const { checker } = program.getProject();
  const reached = new Set<Node>();
  const follow = (node: Node): void => {
    const symbol = isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) for (const each of statementsOf(targetOf(checker, symbol), folder)) reached.add(each);
    node.forEachChild(follow);
  };

  const lists = entries
    .filter(({ path }) => !isInternal(path))
    .map(({ path, target }) => {
      const file = program.getSourceFile(join(folder, target.types));
      const module = file && checker.getSymbolAtLocation(file);
      if (!module) throw new Error(`@loadgate/${path} has no types. Build first.`);
      const names = checker.getExportsOfModule(module).map((exported) => {
        const symbol = targetOf(checker, exported);
        for (const each of statementsOf(symbol, folder)) reached.add(each);
        const name = symbol.name === exported.name ? symbol.name : `${symbol.name} as ${exported.name}`;
        const isTypeOnly = exported.declarations.some((handle) => isTypeExport(handle.resolve()));
        return symbol.flags & SymbolFlags.Value && !isTypeOnly ? name : `type ${name}`;
      });
      return [`# @loadgate/${path}`, "", ...names.sort()].join("\n");
    });

  // Additions to a framework's types, such as `req.rateLimit`, are in no export.
  for (const name of program.getSourceFileNames().filter((file) => isWithin(file, folder))) {
    for (const each of program.getSourceFile(name)?.statements ?? []) {
      if (isModuleDeclaration(each) && /^declare (global|module)/.test(each.getText())) reached.add(each);
    }
  }
  // A set's iteration takes in what is added during it.
  for (const statement of reached) follow(statement);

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
