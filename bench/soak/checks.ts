import { parseArgs } from "node:util";

const OPTIONS = {
  scale: { type: "string", default: "1" },
  seed: { type: "string", default: "1" },
} as const;

/** The command line, which is the same for the soak and for each of its parts. */
export function readArguments(): { scale: number; seed: number; names: string[] } {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [scale, seed] = [Number(values.scale), Number(values.seed)];
  if (!(scale > 0 && scale <= 10)) throw new Error(`--scale must be above 0 and at most 10: ${values.scale}`);
  if (!Number.isInteger(seed)) throw new Error(`--seed must be a whole number: ${values.seed}`);
  return { scale, seed, names: positionals };
}

/** Prints a finding. One that does not hold fails the process, after the other checks have had their say. */
export function check(holds: boolean, finding: string): void {
  console.log(`${holds ? "ok  " : "FAIL"}  ${finding}`);
  if (!holds) process.exitCode = 1;
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en");
const mebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

const MOST_GROWTH_BYTES = 2 ** 20;

/** Compares the peaks of the last two thirds of the run. The first third is for tables to fill. */
export function checkLevel(bytes: readonly number[]): void {
  const third = Math.floor(bytes.length / 3);
  const [middle, last] = [Math.max(...bytes.slice(-2 * third, -third)), Math.max(...bytes.slice(-third))];
  check(
    last - middle <= MOST_GROWTH_BYTES,
    `memory peaks at ${mebibytes(middle)} MiB in the middle third, and at ${mebibytes(last)} in the last`,
  );
}
