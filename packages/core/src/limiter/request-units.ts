import { isLoad, LOAD_EXPECTED } from "../algorithms/amounts.js";
import { checkNumber } from "../shared/checks.js";
import { invalidArgument, invalidOption } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";

/** The prices. `Infinity` makes that kind of work free. */
export interface RequestUnitOptions {
  /** The units that any request costs. Default 1. */
  base?: number;
  /** Default 65,536. */
  bytesReadPerUnit?: number;
  /** Default 1,024. */
  bytesWrittenPerUnit?: number;
  /** Default 3. */
  msPerUnit?: number;
}

/** What a request did. Whatever is left out counts as 0. */
export interface Work {
  readonly bytesRead?: number;
  readonly bytesWritten?: number;
  readonly durationMs?: number;
}

function checkPrice(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0) return value;
  throw invalidOption(name, "a number above 0, or Infinity", value);
}

function quantity(name: string, value: unknown = 0): number {
  if (isLoad(value)) return value;
  throw invalidArgument(`"${name}"`, LOAD_EXPECTED, value);
}

/**
 * Makes a function that prices reading, writing and time in one unit of load.
 *
 * @example
 * const units = requestUnits();
 * units({ bytesRead: 131_072, bytesWritten: 1024, durationMs: 9 }); // 1 + 2 + 1 + 3
 */
export function requestUnits(options: RequestUnitOptions = {}): (work?: Work) => number {
  const known = ["base", "bytesReadPerUnit", "bytesWrittenPerUnit", "msPerUnit"];
  checkOptions(options, known);
  const { base = 1, bytesReadPerUnit = 65_536, bytesWrittenPerUnit = 1024, msPerUnit = 3 } = options;
  checkNumber("base", base, 0, 1e12);
  checkPrice("bytesReadPerUnit", bytesReadPerUnit);
  checkPrice("bytesWrittenPerUnit", bytesWrittenPerUnit);
  checkPrice("msPerUnit", msPerUnit);
  return (work = {}): number => {
    if (typeof work !== "object" || work === null)
      throw invalidArgument("The work", "an object such as { bytesRead, bytesWritten, durationMs }", work);
    return (
      base +
      quantity("bytesRead", work.bytesRead) / bytesReadPerUnit +
      quantity("bytesWritten", work.bytesWritten) / bytesWrittenPerUnit +
      quantity("durationMs", work.durationMs) / msPerUnit
    );
  };
}
