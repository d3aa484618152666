import { createHash } from "node:crypto";
import { isBucket, matchRules, type Rule } from "@loadgate/core/internal";
import { FORMS } from "./protocol.js";

/** A form that a limit has had in this process. Stored usage moves from step to step when next touched. */
interface Step {
  readonly rule: Rule;
  /** When `update` brought it in. */
  readonly since: number | false;
  /** Usage stored in this form before then is left over from an earlier time that the limit had it. */
  readonly validFrom: number | false;
}

const MOST_STEPS = 16;
const MOST_REMEMBERED = 1024;

/** Part of the stored format. JSON keeps lone surrogates apart. */
function hashOf(name: string): number {
  return createHash("sha256").update(JSON.stringify(name)).digest().readUIntLE(0, 6);
}

function codeOf({ algorithm, strict }: Rule): number {
  return algorithm === "sliding-window" ? Number(strict) : FORMS.indexOf(algorithm);
}

function formOf(rule: Rule): string {
  return JSON.stringify([rule.name, rule.windowMs, rule.segments, codeOf(rule)]);
}

function encodeForm(rule: Rule): unknown[] {
  return [hashOf(rule.name), rule.windowMs, rule.segments, codeOf(rule)];
}

/** Decoding is much of a call's cost, so what a plain limit lacks is left out and reads as false. */
function encodeRule(rule: Rule, steps: readonly Step[], epoch: number | false): unknown[] {
  const { penalties: p } = rule;
  const fines = p ? [p.overstep, p.overstepSegments, p.overhead, p.overheadSegments, p.cap] : false;
  const history = steps.map((step) => [
    ...encodeForm(step.rule),
    step.validFrom,
    step.since,
    step.rule.penalties !== undefined,
  ]);
  const past = epoch === false ? [false, false, false] : [history, steps[steps.length - 1].validFrom, epoch];
  const fields = [...encodeForm(rule), fines, ...past, rule.initial ?? false];
  while (fields.at(-1) === false) fields.pop();
  return fields;
}

/** A limiter's rules as the script takes them, with as much of their history as stored usage may need. */
export class Plan {
  readonly rules: readonly Rule[];
  readonly json: string;
  readonly hasBuckets: boolean;
  readonly #histories: readonly (readonly Step[])[];
  /** Later than every earlier plan's writes, even on a clock that stands still. */
  readonly #epoch: number | false;
  /** The names and forms that this plan and earlier ones have used. */
  readonly #seen: ReadonlySet<string>;

  constructor(rules: readonly Rule[], update?: { readonly from: Plan; readonly at: number }) {
    this.hasBuckets = rules.some(isBucket);
    this.rules = rules;
    if (update === undefined) {
      this.#epoch = false;
      this.#histories = rules.map((rule) => [{ rule, since: false, validFrom: false }]);
    } else {
      const { from, at } = update;
      const epoch = Math.max(at, from.#epoch === false ? at : from.#epoch) + 1;
      const sources = matchRules(from.rules, rules);
      this.#histories = rules.map((rule, index) => from.#extend(sources[index], rule, at, epoch));
      const isChanged = this.#histories.some((steps) => !from.#histories.includes(steps));
      this.#epoch = isChanged ? epoch : from.#epoch;
    }
    const labels = rules.flatMap((rule) => [JSON.stringify(rule.name), formOf(rule)]);
    this.#seen = new Set([...(update ? update.from.#seen : []), ...labels].slice(-MOST_REMEMBERED));
    this.json = JSON.stringify(
      rules.map((rule, index) => encodeRule(rule, this.#histories[index], this.#epoch)),
    );
  }

  #extend(source: number, rule: Rule, at: number, epoch: number): readonly Step[] {
    if (source < 0)
      return [{ rule, since: at, validFrom: this.#seen.has(JSON.stringify(rule.name)) && epoch }];
    const before = this.rules[source];
    const history = this.#histories[source];
    if (formOf(before) === formOf(rule) && !before.penalties === !rule.penalties) return history;
    const steps = [...history, { rule, since: at, validFrom: this.#seen.has(formOf(rule)) && epoch }];
    if (steps.length <= MOST_STEPS) return steps;
    return [{ rule: steps[1].rule, since: false, validFrom: false }, ...steps.slice(2)];
  }
}
