import type { Algorithm, AlgorithmEncoding } from "./algorithm.js";
import type { Limit } from "./limit.js";
import { ALGORITHMS } from "./table.js";

type LimitField = Algorithm["fields"][number];

export const ALGORITHM_NAMES: readonly Algorithm["name"][] = ALGORITHMS.map(({ name }) => name);
const OWN_FIELDS = [...new Set(ALGORITHMS.flatMap(({ fields }) => fields))];
export const LIMIT_FIELDS: readonly LimitField[] = [
  ...new Set<LimitField>(["maxLoad", "window", "algorithm", ...OWN_FIELDS]),
];

export function algorithmOf({ algorithm }: Pick<Limit, "algorithm">): Algorithm {
  return ALGORITHMS[ALGORITHM_NAMES.indexOf(algorithm)];
}

export function encodingOf(limit: Limit): AlgorithmEncoding {
  return algorithmOf(limit).encoding;
}

/** Gives `undefined` for the entries of a later release. */
export function encodingOfKind(wanted: string): AlgorithmEncoding | undefined {
  return ALGORITHMS.find(({ encoding }) => encoding.kind === wanted)?.encoding;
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
