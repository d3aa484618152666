// Walks a released type and its successor side by side, and asks the compiler about the ends. Assignability of
// the whole would not do: it misses a removed optional member, trusts a method's parameters both ways, and
// objects to a new method on something that users pass back.
import {
  type Checker,
  type Signature,
  SignatureKind,
  SymbolFlags,
  type Type,
  TypeFlags,
  type TypeParameter,
} from "typescript/sync";
import { HANDED_OUT, OPAQUE, OPEN_ENDED } from "./exceptions.ts";
import {
  alternativesOf,
  distance,
  foreignParts,
  isComposite,
  membersOf,
  ownName,
  parametersOf,
} from "./type-parts.ts";

/** Users make an input, and Loadgate makes an output. Of a type that is only named, nothing may go missing. */
export type Role = "input" | "output" | "named";

const OPPOSITE: Readonly<Record<Role, Role>> = { input: "output", output: "input", named: "named" };

function fewest(results: readonly string[][]): string[] | undefined {
  return results.toSorted((a, b) => a.length - b.length)[0];
}

/** Each method gives the breaking changes that it finds. `path` says where it is, for the messages. */
export class Comparison {
  readonly #checker: Checker;
  readonly #results = new Map<string, string[]>();
  /** The successor of each released type parameter, by their ids. */
  readonly #successors = new Map<number, number>();

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  types(old: Type, next: Type, role: Role, path: string): string[] {
    if (old.isErrorType() || next.isErrorType()) return [`${path}: its type cannot be resolved`];
    if (old.id === next.id || OPAQUE.has(path)) return [];
    if (role !== "output") return this.#stillAccepted(old, next, role, path);
    // Nobody reads what returned nothing.
    return old.flags & (TypeFlags.Void | TypeFlags.Unknown) ? [] : this.#stillFits(old, next, path);
  }

  typeParameters(old: readonly TypeParameter[], next: readonly TypeParameter[], path: string): string[] {
    for (const [index, each] of old.entries()) this.#successors.set(each.id, next[index]?.id);
    if (next.length < old.length) return [`${path}: a type parameter was removed`];
    const unknown = this.#checker.getUnknownType();
    return next.flatMap((each, index) => {
      const before = old.at(index);
      if (!each.getDefault() && (!before || before.getDefault()))
        return `${path}: a type parameter is now required`;
      return before
        ? this.types(before.getConstraint() ?? unknown, each.getConstraint() ?? unknown, "named", `${path}<>`)
        : [];
    });
  }

  #stillAccepted(old: Type, next: Type, role: Role, path: string): string[] {
    const options = alternativesOf(next);
    return alternativesOf(old).flatMap((each) => {
      if (options.some((option) => this.#isPlainly(each, option))) return [];
      const problems = this.#bestMatch(each, options, (option) => this.#pair(each, option, role, path));
      return problems ?? `${path}: no longer takes ${this.#checker.typeToString(each)}`;
    });
  }

  #stillFits(old: Type, next: Type, path: string): string[] {
    const options = alternativesOf(old);
    const isOpenEnded = OPEN_ENDED.has(path.slice(path.lastIndexOf(".") + 1));
    const loosened = alternativesOf(next).flatMap((each) => {
      if (isOpenEnded && each.isStringLiteralType()) return [];
      if (!(each.flags & TypeFlags.Any) && options.some((option) => this.#isPlainly(each, option))) return [];
      const problems = this.#bestMatch(each, options, (option) => this.#pair(option, each, "output", path));
      return problems ?? `${path}: may now be ${this.#checker.typeToString(each)}`;
    });
    // Users compare with these, which does not compile once one is gone.
    const lost = options.filter(
      (each) => each.isStringLiteralType() && !this.#checker.isTypeAssignableTo(each, next),
    );
    return [
      ...loosened,
      ...lost.map((each) => `${path}: can no longer be ${this.#checker.typeToString(each)}`),
    ];
  }

  #isPlainly(source: Type, target: Type): boolean {
    return (
      source.id === target.id ||
      (!(isComposite(source) && isComposite(target)) && this.#checker.isTypeAssignableTo(source, target))
    );
  }

  /** Looks in the other side's union for what stands for this type. If nothing does, it reports the likeliest. */
  #bestMatch(
    type: Type,
    options: readonly Type[],
    compare: (option: Type) => string[],
  ): string[] | undefined {
    if (!isComposite(type)) return undefined;
    const composites = options.filter(isComposite);
    if (composites.length < 2) return composites.map(compare)[0];
    const name = ownName(type);
    const namesake = name && composites.find((each) => ownName(each) === name);
    if (namesake) return compare(namesake);
    const ranked = composites.toSorted((a, b) => distance(type, a) - distance(type, b));
    return ranked.some((each) => compare(each).length === 0) ? [] : compare(ranked[0]);
  }

  #pair(old: Type, next: Type, given: Role, path: string): string[] {
    const name = ownName(old);
    if (name !== undefined && OPAQUE.has(name) && name === ownName(next)) return [];
    const role = given === "input" && HANDED_OUT.has(name ?? "") ? "output" : given;
    const key = `${old.id} ${next.id} ${role}`;
    if (!this.#results.has(key)) {
      // A type that refers to itself is taken to be sound until its comparison ends.
      this.#results.set(key, []);
      this.#results.set(key, [...new Set(this.#insides(old, next, role, name ?? path))]);
    }
    return this.#results.get(key) as string[];
  }

  #insides(old: Type, next: Type, role: Role, path: string): string[] {
    const checker = this.#checker;
    const each = (olds: readonly Type[], nexts: readonly Type[]): string[] =>
      olds.flatMap((part, index) => this.types(part, nexts[index] ?? part, role, path));
    const [before, after] = [foreignParts(checker, old), foreignParts(checker, next)];
    if (before && before.id === after?.id) return each(before.parts, after.parts);
    if (old.isUniqueESSymbolType() && next.isUniqueESSymbolType()) return [];
    if (
      old.isTypeParameter() &&
      next.isTypeParameter() &&
      (this.#successors.get(old.id) ?? next.id) === next.id
    )
      return [];
    if (old.isConditionalType() && next.isConditionalType())
      return each([old.getTrueType(), old.getFalseType()], [next.getTrueType(), next.getFalseType()]);
    if (old.isIndexedAccessType() && next.isIndexedAccessType())
      return each([old.getObjectType()], [next.getObjectType()]);

    if (checker.isArrayType(old) && checker.isArrayType(next) && before && after) {
      const isReadonly = (list: Type): boolean => list.getProperty("push") === undefined;
      const [source, target] = role === "output" ? [next, old] : [old, next];
      if (role === "named" || isReadonly(target) || !isReadonly(source))
        return each(before.parts, after.parts);
    }
    const hasMembers = (type: Type): boolean => type.isObjectType() || type.isIntersectionType();
    if (!(before && after) && hasMembers(old) && hasMembers(next)) {
      return [
        ...this.#members(old, next, role, path),
        ...this.#indexes(old, next, role, path),
        ...[SignatureKind.Call, SignatureKind.Construct].flatMap((kind) =>
          this.#overloads(old, next, kind, role, path),
        ),
      ];
    }
    const fits =
      role === "output" ? checker.isTypeAssignableTo(next, old) : checker.isTypeAssignableTo(old, next);
    return fits
      ? []
      : [`${path}: changed from ${checker.typeToString(old)} to ${checker.typeToString(next)}`];
  }

  #members(old: Type, next: Type, role: Role, path: string): string[] {
    const checker = this.#checker;
    const [before, after] = [membersOf(old), membersOf(next)];
    const changed = [...before].flatMap(([name, member]) => {
      const successor = after.get(name);
      if (successor === undefined) return `${path}.${name}: removed`;
      return this.types(
        checker.getTypeOfSymbol(member),
        checker.getTypeOfSymbol(successor),
        role,
        `${path}.${name}`,
      );
    });
    if (role !== "input") return changed;
    const isRequired = (member?: { flags: SymbolFlags }): boolean =>
      member !== undefined && !(member.flags & SymbolFlags.Optional);
    const demanded = [...after].filter(
      ([name, member]) => isRequired(member) && !isRequired(before.get(name)),
    );
    return [...changed, ...demanded.map(([name]) => `${path}.${name}: now required`)];
  }

  #indexes(old: Type, next: Type, role: Role, path: string): string[] {
    return old.getIndexInfos().flatMap(({ keyType, valueType }) => {
      const successor = next.getIndexInfos().find((each) => each.keyType.id === keyType.id);
      return successor ? this.types(valueType, successor.valueType, role, `${path}[]`) : `${path}[]: removed`;
    });
  }

  #overloads(old: Type, next: Type, kind: SignatureKind, role: Role, path: string): string[] {
    const [before, after] = [old, next].map((type) => this.#checker.getSignaturesOfType(type, kind));
    if (role === "input" && before.length === 0 && after.length > 0)
      return [`${path}: must now be a function`];
    return before.flatMap(
      (each) =>
        fewest(after.map((successor) => this.#signatures(each, successor, role, path))) ??
        `${path}: can no longer be called`,
    );
  }

  #signatures(old: Signature, next: Signature, role: Role, path: string): string[] {
    // A call infers the type parameters that are new.
    const generics = old.getTypeParameters();
    const problems = this.typeParameters(generics, next.getTypeParameters().slice(0, generics.length), path);
    const [before, after] = [old, next].map((each) => parametersOf(this.#checker, each));
    for (const [index, { name, type }] of before.entries()) {
      const place = `${path}(${name})`;
      problems.push(
        ...(after[index]
          ? this.types(type, after[index].type, OPPOSITE[role], place)
          : [`${place}: removed`]),
      );
    }
    for (const [index, { name, isOptional }] of after.entries()) {
      // A user's own function is free to ignore a new argument.
      if (role === "output" && !isOptional && (before[index]?.isOptional ?? true))
        problems.push(`${path}(${name}): now required`);
    }
    return [...problems, ...this.types(old.getReturnType(), next.getReturnType(), role, `${path}()`)];
  }
}
