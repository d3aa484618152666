import type { Warnings } from "../warnings.js";

/** A budget as one `limit()` left it. `options` holds those of the earlier versions too. */
interface Version {
  readonly options: {
    readonly skip?: unknown;
    readonly skipPaths?: unknown;
    readonly load?: unknown;
    readonly key?: unknown;
    readonly concurrency?: unknown;
  };
  readonly limiter: unknown;
  readonly position: number;
  readonly earlier: Version | undefined;
  readonly warnings: Warnings;
}

interface Stack {
  readonly budgets: readonly Version[];
  readonly guards: readonly { readonly guard: { readonly kind: string }; readonly position: number }[];
}

/** The versions that gave the option a new value, the latest first. */
function versionsGiving(name: keyof Version["options"], version: Version | undefined): Version[] {
  if (version === undefined) return [];
  const earlier = versionsGiving(name, version.earlier);
  return version.options[name] === version.earlier?.options[name] ? earlier : [version, ...earlier];
}

/**
 * A route may well replace the app's `skip`. But two limits that each put one beside the same kind of guard, or
 * beside a route's load, were written as alternatives, and only the later one holds.
 */
function warnOfReplacedSkip(budget: Version, { guards }: Stack): void {
  const loads = versionsGiving("load", budget).filter(({ earlier }) => earlier);
  const subjectsOf = (version: Version): string[] => [
    ...guards.filter(({ position }) => position === version.position).map(({ guard }) => guard.kind),
    ...(loads.includes(version) ? ["load"] : []),
  ];
  for (const name of ["skip", "skipPaths"] as const) {
    const subjects = versionsGiving(name, budget).flatMap(subjectsOf);
    if (new Set(subjects).size < subjects.length)
      budget.warnings.once(
        "LOADGATE_SKIP_REPLACED",
        `Two limits give "${name}" to one budget, so only the last holds, and it exempts requests from the budget and all its caps. Give each cap a limit of its own, { limiter: false, inherit: true, ${name}, concurrency }, and choose a load with a "load" callback.`,
      );
  }
}

/** `limiter: false` counts as a budget of its own, so the cap beside it does not get the app's key. */
function warnOfUnkeyedCap({ limiter, options, warnings }: Version, before: readonly Version[]): void {
  const { perTenant } = Object(options.concurrency) as { perTenant?: boolean };
  const isKeyed = (each: Version): boolean =>
    [each.options.key ?? "ip"].flat().some((part) => typeof part !== "string");
  if (limiter === false && perTenant && options.key === undefined && before.some(isKeyed))
    warnings.once(
      "LOADGATE_KEY_NOT_INHERITED",
      `A cap beside limiter: false counts by address, not by the app's "key". Give it "inherit: true", or key: "ip" to keep it so.`,
    );
}

/** Looks over the limits that a request meets together, for exemptions and caps that reach the wrong tenants. */
export function warnOfStackedLimits(stack: Stack): void {
  for (const [index, budget] of stack.budgets.entries()) {
    warnOfReplacedSkip(budget, stack);
    warnOfUnkeyedCap(budget, stack.budgets.slice(0, index));
  }
}
