import { invalidArgument } from "./errors.js";
import { runDetached } from "./maybe-promise.js";
import { type Logger, Warnings } from "./warnings.js";

type Listeners<Events> = { [Name in keyof Events]?: readonly ((event: Events[Name]) => unknown)[] };

/** Typed events whose listeners cannot break the code that emits them. */
export class Emitter<Events> {
  /** An entry is `undefined` while nobody listens, so hot paths can skip building the event. */
  readonly listeners: Listeners<Events> = {};
  readonly #names: readonly (keyof Events & string)[];
  readonly #warnings: Warnings;

  constructor(names: readonly (keyof Events & string)[], logger?: Logger) {
    this.#warnings = new Warnings(logger);
    this.#names = names;
    this.clear();
  }

  on<Name extends keyof Events & string>(name: Name, listener: (event: Events[Name]) => unknown): () => void {
    if (!this.#names.includes(name))
      throw invalidArgument("The event", `one of ${this.#names.join(", ")}`, name);
    if (typeof listener !== "function") throw invalidArgument("The listener", "a function", listener);
    const warn = (error: unknown): void =>
      this.#warnings.once(
        "LOADGATE_LISTENER_FAILED",
        `A "${name}" listener failed. Catch its errors.`,
        error,
      );
    const subscription = (event: Events[Name]): void => runDetached(listener, warn, event);
    this.listeners[name] = [...(this.listeners[name] ?? []), subscription];
    return (): void => {
      const others = this.listeners[name]?.filter((other) => other !== subscription);
      this.listeners[name] = others?.length ? others : undefined;
    };
  }

  emit<Name extends keyof Events & string>(name: Name, event: Events[Name]): void {
    for (const subscription of this.listeners[name] ?? []) subscription(event);
  }

  clear(): void {
    for (const name of this.#names) this.listeners[name] = undefined;
  }
}
