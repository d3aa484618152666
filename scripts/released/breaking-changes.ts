import {
  isInterfaceDeclaration,
  isModuleDeclaration,
  isPropertySignatureDeclaration,
  type Node,
} from "typescript/ast";
import {
  API,
  type Checker,
  ModuleKind,
  type Program,
  SymbolFlags,
  type Type,
  type TypeParameter,
  type Symbol as TypeSymbol,
} from "typescript/sync";
import { isAugmentation, isInternal, targetOf } from "../declarations.ts";
import { Comparison } from "./comparison.ts";
import { mountedEntry, mountedFiles, mountedPath, overlay, type Side } from "./mount.ts";
import type { Surface } from "./surface.ts";
import { brokenTerms } from "./terms.ts";
import { membersOf } from "./type-parts.ts";

interface Exports {
  readonly values: Map<string, TypeSymbol>;
  readonly types: Map<string, TypeSymbol>;
}

function exportsAt(program: Program, file: string): Exports {
  const { checker } = program.getProject();
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) return { values: new Map(), types: new Map() };
  const all = checker.getExportsOfModule(module).map((each) => [each.name, targetOf(checker, each)] as const);
  return {
    values: membersOf(checker.getTypeOfSymbol(module)),
    types: new Map(all.filter(([, { flags }]) => flags & SymbolFlags.Type)),
  };
}

function typeParametersOf(checker: Checker, symbol: TypeSymbol): TypeParameter[] {
  const declaration = symbol.declarations[0]?.resolve() as { typeParameters?: readonly Node[] } | undefined;
  return Array.from(
    declaration?.typeParameters ?? [],
    (node) => checker.getTypeAtLocation(node) as TypeParameter,
  );
}

function brokenExports(
  checker: Checker,
  comparison: Comparison,
  specifier: string,
  old: Exports,
  next: Exports,
): string[] {
  const values = [...old.values].flatMap(([name, symbol]) => {
    const successor = next.values.get(name);
    if (!successor) return `${specifier}: no longer exports ${name}`;
    return comparison.types(
      checker.getTypeOfSymbol(symbol),
      checker.getTypeOfSymbol(successor),
      "output",
      name,
    );
  });
  // Whether a type is an input or an output shows in the values that use it.
  const types = [...old.types].flatMap(([name, symbol]) => {
    const successor = next.types.get(name);
    if (!successor) return `${specifier}: no longer exports the type ${name}`;
    return [
      ...comparison.typeParameters(
        typeParametersOf(checker, symbol),
        typeParametersOf(checker, successor),
        name,
      ),
      ...comparison.types(
        checker.getDeclaredTypeOfSymbol(symbol),
        checker.getDeclaredTypeOfSymbol(successor),
        "named",
        name,
      ),
    ];
  });
  return [...values, ...types];
}

/** The members that the packages add to frameworks' types, under names such as `koa: "koa".DefaultState.rateLimit`. */
function augmentationsOf(program: Program, side: Side, { files }: Surface): Map<string, Type> {
  const { checker } = program.getProject();
  const found = new Map<string, Type>();
  const visit = (node: Node, path: string): void => {
    if (isPropertySignatureDeclaration(node) && node.type) {
      found.set(path + node.name.getText(), checker.getTypeFromTypeNode(node.type));
      return;
    }
    const inner =
      isModuleDeclaration(node) || isInterfaceDeclaration(node) ? `${path}${node.name.getText()}.` : path;
    node.forEachChild((child) => visit(child, inner));
  };
  for (const file of Object.keys(files)) {
    for (const each of program.getSourceFile(mountedPath(side, file))?.statements ?? [])
      if (isAugmentation(each)) visit(each, `@loadgate/${file.split("/")[0]}: `);
  }
  return found;
}

function brokenTypes(program: Program, released: Surface, current: Surface): string[] {
  const { checker } = program.getProject();
  const comparison = new Comparison(checker);
  const specifiers = Object.entries(released.packages).flatMap(([name, { exports }]) =>
    Object.keys(exports).map((path) => name + path.slice(1)),
  );
  const exported = specifiers.flatMap((specifier) => {
    const old = mountedEntry("released", released, specifier);
    const next = mountedEntry("current", current, specifier);
    if (!old || !next || isInternal(specifier)) return [];
    return brokenExports(checker, comparison, specifier, exportsAt(program, old), exportsAt(program, next));
  });
  const successors = augmentationsOf(program, "current", current);
  const added = [...augmentationsOf(program, "released", released)].flatMap(([path, type]) => {
    const successor = successors.get(path);
    // Users write a route's config, and read the rest.
    const role = /Config\.\w+$/.test(path) ? "input" : "output";
    return successor ? comparison.types(type, successor, role, path) : `${path}: removed`;
  });
  return [...exported, ...added];
}

/** One line for each change that would break code written for the released surface. */
export function breakingChanges(released: Surface, current: Surface): string[] {
  const terms = Object.entries(released.packages).flatMap(([name, old]) =>
    brokenTerms(name, old, current.packages[name]),
  );
  const files = new Map([...mountedFiles("released", released), ...mountedFiles("current", current)]);
  const api = new API({ fs: overlay(files) });
  try {
    const program = api.createProgram([...files.keys()], {
      module: ModuleKind.NodeNext,
      strict: true,
      types: [],
    });
    return [...new Set([...terms, ...brokenTypes(program, released, current)])];
  } finally {
    api.close();
  }
}
