import type { Algorithm, AlgorithmEncoding } from "./algorithm.js";
import type { Limit } from "./limit.js";
import type { LimitFields } from "./options.js";
import { ALGORITHMS, ENCODINGS } from "./table.js";

type LimitField = Algorithm["fields"][number];

export const ALGORITHM_NAMES: readonly Algorithm["name"][] = ALGORITHMS.map(({ name }) => name);
const OWN_FIELDS = [...new Set(ALGORITHMS.flatMap(({ fields }) => fields))];
/** The options that say over what time load counts. A limit has one of them. */
export const SPAN_FIELDS: readonly LimitField[] = [...new Set(ALGORITHMS.map(({ fields }) => fields[0]))];
export const LIMIT_FIELDS: readonly LimitField[] = [
  ...new Set<LimitField>(["maxLoad", "window", "algorithm", ...OWN_FIELDS]),
];

export function algorithmOf({ algorithm }: Pick<Limit, "algorithm">): Algorithm {
  return ALGORITHMS[ALGORITHM_NAMES.indexOf(algorithm)];
}

export function encodingOf(limit: Limit): AlgorithmEncoding {
  return ENCODINGS.find(({ algorithm }) => algorithm === limit.algorithm) as AlgorithmEncoding;
}

/** Gives `undefined` for the entries of a later release. */
export function encodingOfKind(wanted: string): AlgorithmEncoding | undefined {
  return ENCODINGS.find(({ kind }) => kind === wanted);
}

/** The first algorithm that takes this option. */
export function algorithmWith(field: LimitField): Algorithm["name"] | undefined {
  return ALGORITHMS.find(({ fields }) => fields.includes(field))?.name;
}

/** The options that belong to other algorithms. An unknown name, which validation reports, has none. */
export function fieldsForeignTo(algorithm: Algorithm["name"]): LimitField[] {
  const own = algorithmOf({ algorithm })?.fields ?? OWN_FIELDS;
  return OWN_FIELDS.filter((field) => !own.includes(field));
}

type SomeFields = { readonly [Field in LimitField]?: unknown } & Pick<LimitFields, "algorithm">;

/** The first algorithm over whose kind of time, such as a `window`, the options count. */
function algorithmBySpan(options: SomeFields): Algorithm | undefined {
  return ALGORITHMS.find(({ fields }) => options[fields[0]] !== undefined);
}

/** The algorithm that options name or imply. */
export function algorithmFor(options: SomeFields): Algorithm["name"] {
  return options.algorithm === undefined
    ? (algorithmBySpan(options) ?? ALGORITHMS[0]).name
    : options.algorithm;
}

export function hasSpan(options: SomeFields): boolean {
  return algorithmBySpan(options) !== undefined;
}

/** The fields that no algorithm over the options' span takes, and `algorithm` if the span leaves no choice. */
export function fieldsForeignToSpan(options: SomeFields): LimitField[] {
  const fitting = ALGORITHMS.filter(({ fields }) => options[fields[0]] !== undefined);
  if (fitting.length === 0) return [];
  const foreign = OWN_FIELDS.filter((field) => !fitting.some(({ fields }) => fields.includes(field)));
  return fitting.length === 1 ? ["algorithm", ...foreign] : foreign;
}

/** The fields that a calendar quota takes, but not with this period. */
export function fieldsForeignToPeriod({ calendar = "month" }: SomeFields): LimitField[] {
  return calendar === "month" ? [] : ["startDay"];
}

/** The fields of `earlier` that cannot stay when `own` is laid over it, because that chooses another algorithm or period. */
export function fieldsReplacedBy(own: SomeFields, earlier: SomeFields): LimitField[] {
  const keepsSpan = !hasSpan(own) || algorithmBySpan(own) === algorithmBySpan(earlier) || !hasSpan(earlier);
  const replaced: LimitField[] =
    own.algorithm === undefined && keepsSpan ? [] : ["algorithm", ...fieldsForeignTo(algorithmFor(own))];
  return [...replaced, ...fieldsForeignToPeriod(own)];
}
