import { createHash } from "node:crypto";
import { encodingOf, hasRates, type Limit, matchLimits } from "@loadgate/core/internal";
import { suitsPlainPath } from "./lua/plain.js";
import { packNumber } from "./packing.js";

/** A form that a limit has had in this process. Stored usage moves from step to step when next touched. */
interface Step {
  readonly limit: Limit;
  /** When `update` brought it in. */
  readonly since: number | false;
  /** Usage stored in this form before then is left over from an earlier time that the limit had it. */
  readonly validFrom: number | false;
}

const MOST_STEPS = 16;
const MOST_REMEMBERED = 1024;

/** Part of the stored format. JSON keeps lone surrogates apart. */
export function hashOf(name: string): number {
  return createHash("sha256").update(JSON.stringify(name)).digest().readUIntLE(0, 6);
}

function formOf(limit: Limit): string {
  return JSON.stringify([limit.name, limit.windowMs, limit.segments, encodingOf(limit).redisForm(limit)]);
}

function encodeForm(limit: Limit): unknown[] {
  return [hashOf(limit.name), limit.windowMs, limit.segments, encodingOf(limit).redisForm(limit)];
}

/** Decoding is much of a call's cost, so what a plain limit lacks is left out and reads as false. */
function encodeLimit(limit: Limit, steps: readonly Step[], epoch: number | false): unknown[] {
  const { penalties: p } = limit;
  const fines = p ? [p.overstep, p.overstepSegments, p.overhead, p.overheadSegments, p.cap] : false;
  const history = steps.map((step) => [
    ...encodeForm(step.limit),
    step.validFrom,
    step.since,
    step.limit.penalties !== undefined,
  ]);
  const past = epoch === false ? [false, false, false] : [history, steps[steps.length - 1].validFrom, epoch];
  const fields = [...encodeForm(limit), fines, ...past, limit.initial ?? false];
  while (fields.at(-1) === false) fields.pop();
  return fields;
}

function packPlainLimit([limit, second]: readonly Limit[]): string | undefined {
  const { name, windowMs, segments } = limit;
  const form = encodingOf(limit).redisForm(limit);
  if (second !== undefined || !suitsPlainPath(form, windowMs, segments)) return undefined;
  return [hashOf(name), windowMs, segments + form * 2 ** 24].map(packNumber).join("");
}

/** A limiter's limits as the script takes them, with as much of their history as stored usage may need. */
export class ScriptLimits {
  readonly limits: readonly Limit[];
  readonly json: string;
  /** How the terms of a plain charge start, if these limits can have one. */
  readonly plain: string | undefined;
  readonly hasRates: boolean;
  readonly #hasArguments: boolean;
  readonly #histories: readonly (readonly Step[])[];
  /** Later than the writes of every earlier configuration, even on a clock that stands still. */
  readonly #epoch: number | false;
  /** The names and forms that this configuration and earlier ones have used. */
  readonly #seen: ReadonlySet<string>;

  constructor(limits: readonly Limit[], update?: { readonly from: ScriptLimits; readonly at: number }) {
    this.hasRates = hasRates(limits);
    this.#hasArguments = limits.some((limit) => encodingOf(limit).redisArguments);
    this.limits = limits;
    if (update === undefined) {
      this.#epoch = false;
      this.#histories = limits.map((limit) => [{ limit, since: false, validFrom: false }]);
    } else {
      const { from, at } = update;
      const epoch = Math.max(at, from.#epoch === false ? at : from.#epoch) + 1;
      const sources = matchLimits(from.limits, limits);
      this.#histories = limits.map((limit, index) => from.#extend(sources[index], limit, at, epoch));
      const isChanged = this.#histories.some((steps) => !from.#histories.includes(steps));
      this.#epoch = isChanged ? epoch : from.#epoch;
    }
    const labels = limits.flatMap((limit) => [JSON.stringify(limit.name), formOf(limit)]);
    this.#seen = new Set([...(update ? update.from.#seen : []), ...labels].slice(-MOST_REMEMBERED));
    // Only the general path follows the history of a limit that an update has changed.
    this.plain = this.#epoch === false ? packPlainLimit(limits) : undefined;
    this.json = JSON.stringify(
      limits.map((limit, index) => encodeLimit(limit, this.#histories[index], this.#epoch)),
    );
  }

  /** Each limit's `redisArguments` as JSON, or `false` if none has any. */
  argumentsAt(now: () => number, parameters: readonly number[] | undefined): string | false {
    if (!this.#hasArguments) return false;
    const time = now();
    return JSON.stringify(
      this.limits.map(
        (limit, index) => encodingOf(limit).redisArguments?.(limit, parameters?.[index], time) ?? false,
      ),
    );
  }

  #extend(source: number, limit: Limit, at: number, epoch: number): readonly Step[] {
    if (source < 0)
      return [{ limit, since: at, validFrom: this.#seen.has(JSON.stringify(limit.name)) && epoch }];
    const before = this.limits[source];
    const history = this.#histories[source];
    if (formOf(before) === formOf(limit) && !before.penalties === !limit.penalties) return history;
    const steps = [...history, { limit, since: at, validFrom: this.#seen.has(formOf(limit)) && epoch }];
    if (steps.length <= MOST_STEPS) return steps;
    return [{ limit: steps[1].limit, since: false, validFrom: false }, ...steps.slice(2)];
  }
}
