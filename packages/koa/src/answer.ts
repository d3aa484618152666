import { type Refusal, toError } from "@loadgate/core/http";
import type { Context } from "koa";

function send({ body }: Refusal<Context>, context: Context): void {
  const { status } = context;
  context.remove("Content-Type");
  if (body) context.set("Content-Type", body.type);
  // Koa fills an unset body with the status text, and takes a null one to mean 204.
  context.body = body?.text ?? null;
  context.status = status;
}

export async function answer(refusal: Refusal<Context>, context: Context): Promise<void> {
  const { body } = context;
  context.status = refusal.status;
  try {
    await refusal.onRefused?.(context, refusal.decision);
  } catch (thrown) {
    throw toError(thrown);
  }
  const isAnswered = context.body !== body || context.respond === false || context.headerSent;
  if (!isAnswered) send(refusal, context);
}
