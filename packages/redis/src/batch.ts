import type { Deadline } from "@loadgate/core/store";
import type { Plan } from "./plan.js";
import { type Reply, UNREADABLE } from "./protocol.js";

export interface Operation {
  readonly code: number;
  readonly key: string;
  readonly tag: number;
  readonly plan: Plan;
  /** The operation's time and arguments, as items of a JSON list. */
  readonly items: string;
  readonly deadline: Deadline;
  /** Reads the rest of the answer that begins with `head`. */
  answer(head: number, reply: Reply): void;
  fail(error: unknown): void;
}

export interface Request {
  readonly keys: string[];
  /** The plans and the operations, as items of a JSON list. */
  readonly items: string;
}

/** Names each key and plan once, so that a hot tenant is read and written once for the whole batch. */
export function encodeBatch(receiptKey: string, batch: readonly Operation[]): Request {
  const keys = [receiptKey];
  const plans: Plan[] = [];
  let items = "";
  for (const operation of batch) {
    const key = keys.indexOf(operation.key) + 1 || keys.push(operation.key);
    const plan = plans.indexOf(operation.plan) + 1 || plans.push(operation.plan);
    items += `,${operation.code},${key},${plan},${operation.items}`;
  }
  return { keys, items: `[${plans.map(({ json }) => json).join()}]${items}` };
}

export function answerBatch(batch: readonly Operation[], reply: Reply): void {
  for (const operation of batch) {
    const head = reply.next();
    if (head >= 0) operation.answer(head, reply);
    else operation.fail(new Error(describeFailure(head, operation.key)));
  }
}

function describeFailure(head: number, key: string): string {
  return head === UNREADABLE
    ? `The Redis key ${JSON.stringify(key)} is not in a format that this release of Loadgate knows. It is left as it is.`
    : "The reply from Redis is cut short.";
}
