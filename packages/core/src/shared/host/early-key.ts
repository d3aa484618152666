import type { Warnings } from "../warnings.js";

/** What a key gives in place of a customer that it did not find. */
const PLACEHOLDER = /^$|undefined|null|anon|guest|unknown/;
/** Shorter names, such as "id", turn up in the text of any function. */
const SHORTEST_NAME = 4;
/** These count as named also within a longer word, as in a call of `userIdOf(request)`. */
const IDENTITIES = ["user", "auth", "session"];
/** A header comes from the client, so its name says nothing of the middleware that a key needs. */
const HEADER_NAME = /-|^authorization$/;

interface Exchange {
  readonly request: { readonly headers?: object; readonly state?: object; readonly var?: object };
  readonly response: unknown;
}

/** The names of what middleware has left on a request, in any of the frameworks' places for that. */
function namesOn({ request, response }: Exchange): string[] {
  const locals = (response as { locals?: object } | undefined)?.locals;
  return [request, request.headers, request.state, request.var, locals].flatMap((holder) =>
    // A getter is not run, since it may throw, or open a session.
    Object.entries(Object.getOwnPropertyDescriptors(Object(holder))).flatMap(([name, { value, get }]) =>
      value || get ? name : [],
    ),
  );
}

/**
 * Tells when a key is read ahead of the middleware that it relies on. `source` is the text of its function, or its
 * header's name. The function is never run again: while it finds nobody, each request looks whether something that
 * `source` names has since turned up on the request before. Give "" for a result that is only an address.
 */
export function watchEarlyKey(
  source: string,
  warnings: Warnings,
): (result: string, exchange: Exchange) => void {
  const words = source.match(/[\w-]+/g) ?? [];
  const code = words.map((word) => word.toLowerCase()).filter((word) => !HEADER_NAME.test(word));
  const named = [...words, ...IDENTITIES.filter((name) => code.some((word) => word.includes(name)))];
  let isSettled = false;
  let last: { readonly exchange: Exchange; readonly names: readonly string[] } | undefined;
  return (result, exchange) => {
    // The bare text "undefined" has a warning of its own.
    isSettled ||= result === "undefined" || !PLACEHOLDER.test(result);
    const isLate = (name: string): boolean =>
      name.length >= SHORTEST_NAME && named.includes(name) && !last?.names.includes(name);
    const late = !isSettled && last && namesOn(last.exchange).find(isLate);
    if (late)
      warnings.once(
        "LOADGATE_KEY_TOO_EARLY",
        `"key" reads "${late}" before it is set, so customers are not told apart. Put the limit after the middleware or guard that sets it. In Fastify, give it hook: "preHandler".`,
      );
    isSettled ||= Boolean(late);
    last = isSettled ? undefined : { exchange, names: namesOn(exchange) };
  };
}
