import { parseArgs } from "node:util";
import { readCheckout } from "../../checkout.ts";
import { listOf } from "../list-of.ts";
import { FRAMEWORKS, type Framework } from "./frameworks.ts";
import { HEALTHY_ROWS } from "./healthy-rows.ts";
import { CRITICAL_ROWS, OVERLOADED_ROWS, SETTLING_SECONDS } from "./overloaded-rows.ts";
import type { Sizes } from "./routes.ts";
import type { Row } from "./row.ts";

const FRONTS = ["shed", "unprotected", "against"] as const;
export type Front = (typeof FRONTS)[number];

export interface Options {
  readonly rows: ReadonlyMap<string, Row>;
  readonly frameworks: readonly Framework[];
  readonly fronts: readonly Front[];
  readonly against: string | undefined;
  readonly runs: number;
  readonly seconds: number;
  readonly sizes: Sizes;
}

const GROUPS = { overloaded: OVERLOADED_ROWS, critical: CRITICAL_ROWS, healthy: HEALTHY_ROWS };

function rowsOf(names: readonly string[]): Map<string, Row> {
  const all = Object.entries(GROUPS).flatMap(([group, rows]) =>
    Object.entries(rows).map(([name, row]) => ({ group, name, row })),
  );
  const known = [...Object.keys(GROUPS), ...all.map(({ name }) => name)];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`No row "${unknown}". Choose from: ${known.join(", ")}.`);
  const chosen = all.filter(
    ({ group, name }) => names.length === 0 || names.includes(group) || names.includes(name),
  );
  return new Map(chosen.map(({ name, row }) => [name, row]));
}

export function readOptions(): Options {
  const { values, positionals } = parseArgs({
    options: {
      framework: { type: "string", default: "express" },
      fronts: { type: "string", default: "shed,unprotected" },
      against: { type: "string" },
      runs: { type: "string", default: "1" },
      seconds: { type: "string", default: "6" },
      "pool-size": { type: "string", default: "10" },
      "query-ms": { type: "string", default: "50" },
      "hash-rounds": { type: "string", default: "40000" },
      "cpu-rounds": { type: "string", default: "10000" },
    },
    allowPositionals: true,
  });
  const whole = (option: keyof typeof values, least: number, most: number): number => {
    const value = Number(values[option]);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new Error(`--${option} takes ${least} to ${most}; received "${values[option]}".`);
  };
  const against = readCheckout(values.against);
  const fronts = listOf<Front>("fronts", values.fronts, FRONTS);
  if (against === undefined && fronts.includes("against"))
    throw new Error('The front "against" needs --against DIR.');
  return {
    rows: rowsOf(positionals.flatMap((names) => names.split(","))),
    frameworks: listOf<Framework>("framework", values.framework, Object.keys(FRAMEWORKS)),
    fronts: [...new Set<Front>(against === undefined ? fronts : [...fronts, "against"])],
    against,
    runs: whole("runs", 1, 99),
    seconds: whole("seconds", SETTLING_SECONDS + 1, 300),
    sizes: {
      poolSize: whole("pool-size", 1, 200),
      queryMs: whole("query-ms", 1, 500),
      hashRounds: whole("hash-rounds", 1000, 500_000),
      cpuRounds: whole("cpu-rounds", 1000, 100_000),
    },
  };
}
