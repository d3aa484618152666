// Takes the compiler's types apart, for the comparison.
import { isParameterDeclaration } from "typescript/ast";
import {
  type Checker,
  type Signature,
  SymbolFlags,
  type Type,
  TypeFlags,
  type Symbol as TypeSymbol,
} from "typescript/sync";
import { isMounted } from "./mount.ts";

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly isOptional: boolean;
}

const COMPOSITE =
  TypeFlags.Object |
  TypeFlags.Intersection |
  TypeFlags.TypeParameter |
  TypeFlags.Conditional |
  TypeFlags.IndexedAccess |
  TypeFlags.UniqueESSymbol;

/** Whether each surface may have its own copy of the type, which the compiler would not see as the same. */
export function isComposite(type: Type): boolean {
  return (type.flags & COMPOSITE) !== 0;
}

function isOwn(symbol: TypeSymbol): boolean {
  return symbol.declarations.length > 0 && symbol.declarations.every(({ path }) => isMounted(path));
}

/** The name under which Loadgate declares the type. */
export function ownName(type: Type): string | undefined {
  const symbol = type.getAliasSymbol() ?? (type.isObjectType() ? type.getSymbol() : undefined);
  return symbol &&
    symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Interface | SymbolFlags.Class) &&
    isOwn(symbol)
    ? symbol.name
    : undefined;
}

/** For a type of the language or of a framework, such as `Promise<Decision>`: which one, and its arguments. */
export function foreignParts(
  checker: Checker,
  type: Type,
): { id: number; parts: readonly Type[] } | undefined {
  if (type.isTypeReference()) {
    const symbol = type.getSymbol();
    return symbol && isOwn(symbol)
      ? undefined
      : { id: type.getTarget().id, parts: checker.getTypeArguments(type) };
  }
  if (type.isClassOrInterface() && ownName(type) === undefined) return { id: type.id, parts: [] };
  const alias = type.getAliasSymbol();
  if (alias === undefined || isOwn(alias)) return undefined;
  // `Pick` and the like are compared by their members, and a plugin by its parameters, which are inputs.
  if (type.isMappedType() || (type.isObjectType() && type.getCallSignatures().length > 0)) return undefined;
  return { id: -alias.id, parts: type.getAliasTypeArguments() };
}

export function alternativesOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

export function membersOf(type: Type): Map<string, TypeSymbol> {
  const visible = type.getProperties().filter(({ name }) => !name.includes("#"));
  return new Map(visible.map((member) => [member.name, member]));
}

/** How many members' names only one of the two types has. */
export function distance(a: Type, b: Type): number {
  const names = [...membersOf(a).keys(), ...membersOf(b).keys()];
  return 2 * new Set(names).size - names.length;
}

/** A rest parameter is spread out if it is a tuple. */
export function parametersOf(checker: Checker, signature: Signature): Parameter[] {
  return signature.getParameters().flatMap((symbol) => {
    const { name } = symbol;
    const type = checker.getTypeOfSymbol(symbol);
    const node = symbol.valueDeclaration?.resolve();
    const declaration = node && isParameterDeclaration(node) ? node : undefined;
    if (!declaration?.dotDotDotToken)
      return { name, type, isOptional: declaration?.questionToken !== undefined };
    if (!type.isTupleType()) return { name, type: type.getNumberIndexType() ?? type, isOptional: true };
    return checker
      .getTypeArguments(type)
      .map((each, index) => ({ name: `${name}[${index}]`, type: each, isOptional: false }));
  });
}
