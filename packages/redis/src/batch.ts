import { LoadgateError } from "@loadgate/core";
import type { Deadline } from "@loadgate/core/internal";
import { type Reply, UNREADABLE } from "./protocol.js";
import type { ScriptLimits } from "./script-limits.js";

export interface Operation {
  readonly code: number;
  readonly key: string;
  readonly tag: number;
  readonly limits: ScriptLimits;
  /** The operation's time, or `false` for the server's, and its arguments. Text is JSON. */
  readonly args: readonly (number | false | string)[];
  readonly deadline: Deadline;
  /** Reads the rest of the answer that begins with `head`. */
  answer(head: number, reply: Reply): void;
  fail(error: unknown): void;
}

export interface Request {
  readonly keys: string[];
  /** The operations as items of a JSON list, each after a comma. */
  readonly items: string;
}

/** Names each key and each list of limits once, so that a hot tenant is read and written once for the whole batch. */
export function encodeBatch(receiptKey: string, batch: readonly Operation[]): Request {
  const keys = [receiptKey];
  const places = new Map<ScriptLimits, number>();
  let items = "";
  // Where the next operation starts in the script's list, which counts from 1 and has two items before these.
  let place = 3;
  for (const { code, key, limits, args } of batch) {
    const given = places.get(limits);
    if (given === undefined) places.set(limits, place + 2);
    items += `,${code},${keys.indexOf(key) + 1 || keys.push(key)},${given ?? limits.json}`;
    // JSON has no `Infinity`, but this overflows to it.
    for (const arg of args) items += arg === Infinity ? ",1e999" : `,${arg}`;
    place += 3 + args.length;
  }
  return { keys, items };
}

export function answerBatch(batch: readonly Operation[], reply: Reply): void {
  for (const operation of batch) {
    const head = reply.next();
    if (head >= 0) operation.answer(head, reply);
    else operation.fail(failureOf(head, operation.key));
  }
}

function failureOf(head: number, key: string): Error {
  if (head !== UNREADABLE) return new Error("The reply from Redis is cut short.");
  return new LoadgateError(
    "LOADGATE_UNREADABLE_RECORD",
    `The Redis key ${JSON.stringify(key)} is not in a format that this release of Loadgate knows. It is left as it is.`,
  );
}
