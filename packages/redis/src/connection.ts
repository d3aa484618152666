import type { Driver } from "./clients.js";
import type { Script } from "./script.js";

const MOST_UNANSWERED = 16_384;

/** Each client words a server's error in its own way. Glide says "NoScriptError" for NOSCRIPT. */
const SERVER_ERRORS = {
  noScript: /NOSCRIPT/i,
  crossSlot: /CROSSSLOT/i,
  cannotWrite: /\bOOM\b|READONLY|MISCONF|NOREPLICAS/i,
};

export function isServerError(error: unknown, kind: keyof typeof SERVER_ERRORS): boolean {
  const message = (error as Partial<Error> | null | undefined)?.message ?? error;
  // Upstash goes on to quote the command, whose keys hold the names of tenants.
  return typeof message === "string" && SERVER_ERRORS[kind].test(message.split(", command was", 1)[0]);
}

/** Runs Lua scripts on any supported client. It has no deadline of its own. */
export class Connection {
  readonly #driver: Pick<Driver, "evaluate">;
  #unanswered = 0;

  constructor(driver: Pick<Driver, "evaluate">) {
    this.#driver = driver;
  }

  /**
   * Needs at least one key. A client may send a call again after losing its reply, so a script has to be
   * safe to repeat. Integers in the reply are strings under some client options: pass them to `Number`.
   */
  async run(script: Script, keys: string[], args: string[]): Promise<unknown> {
    if (this.#unanswered >= MOST_UNANSWERED) {
      throw new Error(`Redis has left ${MOST_UNANSWERED} calls unanswered, so no more are sent.`);
    }
    this.#unanswered++;
    try {
      return await this.#driver.evaluate("EVALSHA", script.sha, keys, args);
    } catch (error) {
      if (!isServerError(error, "noScript")) throw error;
      // Unlike SCRIPT LOAD, this reaches the very node that lacks the script, and caches it there.
      return await this.#driver.evaluate("EVAL", script.source, keys, args);
    } finally {
      this.#unanswered--;
    }
  }
}
