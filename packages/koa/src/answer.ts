import { dropLateAnswer, type Refusal, toError } from "@loadgate/core/http";
import type { Context } from "koa";

const ANSWERED = Promise.resolve();

function sendBody({ body }: Refusal<Context>, { response, res }: Context): void {
  if (body) {
    res.setHeader("Content-Type", body.type);
    response.body = body.text;
    return;
  }
  const { status } = response;
  response.remove("Content-Type");
  // Koa fills an unset body with the status text, and takes a null one to mean 204.
  response.body = null;
  response.status = status;
}

async function answerLater(refusal: Refusal<Context>, context: Context): Promise<void> {
  const { body } = context;
  try {
    await refusal.onRefused?.(context, refusal.decision);
  } catch (thrown) {
    throw toError(thrown);
  }
  const isAnswered = context.body !== body || context.respond === false || context.headerSent;
  if (isAnswered) return;
  sendBody(refusal, context);
  const { res, response } = context;
  const warn = dropLateAnswer(context, res, res);
  Object.defineProperty(context, "body", {
    configurable: true,
    get: () => response.body,
    set: (value: unknown) => (res.headersSent ? warn() : Reflect.set(response, "body", value)),
  });
}

export function answer(refusal: Refusal<Context>, context: Context): Promise<void> {
  const { response } = context;
  response.status = refusal.status;
  if (refusal.onRefused) return answerLater(refusal, context);
  if (context.respond !== false && !response.headerSent) sendBody(refusal, context);
  return ANSWERED;
}
