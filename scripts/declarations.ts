import { join, resolve } from "node:path";
import {
  isIdentifier,
  isModuleDeclaration,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { type Checker, type Program, SymbolFlags, type Symbol as TypeSymbol } from "typescript/sync";
import type { Entry } from "./workspace.js";

/** What only sibling packages import. They pin the core's exact version, so it may change. */
export const isInternal = (path: string): boolean => path.endsWith("/internal");

const COMMENT = /^\s*\/\*\*[\s\S]*?\*\/\n?/gm;
const PRIVATE_MEMBER = /^\s*private (?!constructor).*\n/gm;

/** A statement without what a user's code cannot depend on. */
export function publicText(statement: Node): string {
  return statement.getText().replace(COMMENT, "").replace(PRIVATE_MEMBER, "");
}

export function targetOf(checker: Checker, symbol: TypeSymbol): TypeSymbol {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isWithin(file: string, folder: string): boolean {
  return resolve(file).startsWith(join(folder, "dist"));
}

/** An addition to a framework's types, such as `req.rateLimit`. It is in no export. */
export function isAugmentation(statement: Node): boolean {
  return isModuleDeclaration(statement) && /^declare (global|module)/.test(statement.getText());
}

export function exportsOf(program: Program, folder: string, { path, target }: Entry): readonly TypeSymbol[] {
  const { checker } = program.getProject();
  const file = program.getSourceFile(join(folder, target.types));
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`@loadgate/${path} has no types. Build first.`);
  return checker.getExportsOfModule(module);
}

/** The top-level statements, in these packages' folders, that the symbols or the augmentations depend on. */
export function reachedFrom(
  program: Program,
  symbols: readonly TypeSymbol[],
  folders: readonly string[],
): Set<Node> {
  const { checker } = program.getProject();
  const isOwn = (file: string): boolean => folders.some((folder) => isWithin(file, folder));
  const reached = new Set<Node>();
  const reach = (symbol: TypeSymbol): void => {
    for (const handle of targetOf(checker, symbol).declarations) {
      const node = handle.resolve();
      if (!node || !isOwn(node.getSourceFile().fileName)) continue;
      const statement = isVariableDeclaration(node) ? node.parent.parent : node;
      if (statement.parent?.kind === SyntaxKind.SourceFile) reached.add(statement);
    }
  };
  const follow = (node: Node): void => {
    const symbol = isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) reach(symbol);
    node.forEachChild(follow);
  };

  for (const symbol of symbols) reach(symbol);
  for (const name of program.getSourceFileNames().filter(isOwn)) {
    for (const each of program.getSourceFile(name)?.statements ?? [])
      if (isAugmentation(each)) reached.add(each);
  }
  // A set's iteration takes in what is added during it.
  for (const statement of reached) follow(statement);
  return reached;
}
