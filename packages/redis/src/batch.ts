import { LoadgateError } from "@loadgate/core";
import { asNarrow, asUnrecordedRefusal, type Deadline } from "@loadgate/core/internal";
import { EXTENDED, NEW_TERMS, OPERATIONS, type Reply, UNREADABLE } from "./protocol.js";
import type { ScriptLimits } from "./script-limits.js";

/** Text is JSON. */
export type Argument = number | false | string;

export interface Arguments {
  /** Items of a JSON list, each after a comma. */
  readonly text: string;
  readonly count: number;
}

export function encodeArguments(args: readonly Argument[]): Arguments {
  let text = "";
  // JSON has no `Infinity`, but this overflows to it.
  for (const arg of args) text += arg === Infinity ? ",1e999" : `,${arg}`;
  return { text, count: args.length };
}

export interface Operation {
  readonly code: number;
  readonly key: string;
  readonly tag: number;
  readonly limits: ScriptLimits;
  /** The operation's time, or `false` for the server's, and what `EXTENDED` adds. */
  readonly lead: Arguments;
  readonly args: Arguments;
  /** The packed terms of a charge that the script's plain path may take. */
  readonly terms: string | undefined;
  readonly deadline: Deadline;
  /** Reads the rest of the answer that begins with `head`. */
  read(head: number, reply: Reply): unknown;
  resolve(answer: unknown): void;
  fail(error: unknown): void;
}

export interface Request {
  readonly keys: string[];
  /** The number of operations, and the plain charges that they start with. */
  readonly packed: string;
  /** All the operations. */
  readonly json: string;
}

/**
 * Names each key and each list of limits once, so that a hot tenant is read and written once for the whole batch. The
 * plain path always writes, so it gets no charges of a call that must not.
 */
export function encodeBatch(receiptKey: string, batch: readonly Operation[], mayWrite = true): Request {
  const keys: string[] = [];
  const places: number[] = [];
  let packed = String.fromCharCode(batch.length);
  let isPlain = mayWrite;
  let json = "";
  // Where the next operation starts in the script's list, which counts from 1.
  let place = 1;
  for (let index = 0; index < batch.length; index++) {
    const { code, key, tag, limits, lead, args, terms } = batch[index];
    places.push(place);
    place += 3 + lead.count + args.count;
    let first = 0;
    while (batch[first].limits !== limits) first++;
    // Tags are far quicker to compare than keys, and nearly always differ.
    let earlier = 0;
    while (batch[earlier].tag !== tag) earlier++;
    const keyAt = (earlier < index && keys.indexOf(key) + 1) || keys.push(key);
    json += `${index > 0 ? "," : "["}${code},${keyAt},${first < index ? places[first] + 2 : limits.json}${lead.text}${args.text}`;
    isPlain &&= terms !== undefined;
    if (!isPlain) continue;
    const isAsBefore = index > 0 && terms === batch[index - 1].terms;
    packed += isAsBefore ? String.fromCharCode(keyAt) : String.fromCharCode(keyAt + NEW_TERMS) + terms;
  }
  keys.push(receiptKey);
  return { keys, packed, json: `${json}]` };
}

export function answerBatch(batch: readonly Operation[], reply: Reply): void {
  for (const operation of batch) {
    const head = reply.next();
    if (head === UNREADABLE || Number.isNaN(head)) operation.fail(failureOf(head, operation.key));
    else operation.resolve(operation.read(head, reply));
  }
}

/** For the reply to a call that wrote nothing, because Redis gave `error` for a write. Refusals and reads stand. */
export function answerUnwritten(batch: readonly Operation[], reply: Reply, error: unknown): void {
  const unwritten = batch.map((operation) => {
    const isRead = [OPERATIONS.probe, OPERATIONS.read].some((code) => code === operation.code % EXTENDED);
    const resolve = (answer: unknown): void => {
      const standing = isRead ? answer : asUnrecordedRefusal(answer);
      if (standing) operation.resolve(standing);
      else operation.fail(asNarrow(error));
    };
    return { ...operation, resolve };
  });
  answerBatch(unwritten, reply);
}

function failureOf(head: number, key: string): Error {
  if (head !== UNREADABLE) return new Error("The reply from Redis is cut short.");
  return new LoadgateError(
    "LOADGATE_UNREADABLE_RECORD",
    `The Redis key ${JSON.stringify(key)} is not in a format that this release of Loadgate knows. It is left as it is.`,
  );
}
