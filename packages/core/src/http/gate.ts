import { watchUnused } from "#core-host";
import { CoreLimiter } from "../limiter/limiter.js";
import type { Limiter } from "../limiter/types.js";
import type { MaybePromise } from "../shared/maybe-promise.js";
import { noteRemade } from "../shared/remade.js";
import { type Chain, EMPTY_CHAIN } from "./combining/chain.js";
import { type OpenLimiter, OwnOptions, readOptions } from "./combining/own-options.js";
import { compileRouteEntries, openRouteEntries } from "./combining/route-entries.js";
import type { AnyAdapter, AnyOptions, Incoming } from "./incoming.js";
import { warnOfBudgets } from "./mistakes/budgets.js";
import { arrive, arriveAsExpected } from "./request/arrive.js";
import { refusalWithoutBudget } from "./request/note-refusal.js";
import { goneRefusal } from "./request/refuse.js";
import { awaitSteps, isUnderLimit, runSteps } from "./request/run-steps.js";
import { BLANK_STATE, type ExpectedGate, type RequestState, STATE, type WithState } from "./request/state.js";
import type { Pattern } from "./routes/pattern.js";
import { patternsOfSkipPaths } from "./routes/pattern-table.js";
import type { warnOfUnmatched } from "./routes/unmatched-patterns.js";
import { partsOfKey } from "./tenant/tenant.js";
import { toError } from "./to-error.js";
import type { Adapter, Gate, HttpOptions, Refusal, RouteAhead, RouteRegistration } from "./types.js";

type Answer = Refusal<object, unknown> | undefined;

/** What `createGate` brings and a lean gate does without, so that it stays out of a small bundle. */
export interface GateExtras {
  readonly openLimiter: OpenLimiter;
  readonly warnOfUnmatched: typeof warnOfUnmatched;
}

/** One `limit()`, or a route's options together with those of the plugin or module that they extend. */
class CompiledGate implements Gate<object, unknown> {
  readonly needsRoute: boolean;
  /** Its options differ from route to route. A shedder only needs to be told the route. */
  readonly #dependsOnRoute: boolean;
  readonly #adapter: AnyAdapter;
  readonly #own: OwnOptions;
  readonly #parent: CompiledGate | undefined;
  readonly #extras: GateExtras | undefined;
  readonly #findEntries: ((incoming: Incoming) => OwnOptions[]) | undefined;
  /** Emptied once they have been held against the router. */
  readonly #uncheckedPatterns: Pattern[];
  /** The chain of a request that meets no other gate, if that is the same for every request. */
  #alone: Chain | undefined;
  /** It was made in this very tick, so if a request comes now, that request's handler has made it. */
  #isNew = false;
  /** For a gate that was made during a request: to be called when another request shows that it was kept. */
  #noteKept: (() => void) | undefined;

  constructor(
    adapter: AnyAdapter,
    options: AnyOptions,
    parent?: CompiledGate,
    registration?: RouteRegistration,
    extras?: GateExtras,
  ) {
    const own = new OwnOptions(options, parent ? parent.#own : undefined, registration, extras?.openLimiter);
    const entries = openRouteEntries(own);
    this.#adapter = adapter;
    this.#own = own;
    this.#parent = parent;
    this.#extras = parent ? parent.#extras : extras;
    this.#findEntries = entries.length > 0 ? compileRouteEntries(entries, options) : undefined;
    this.#uncheckedPatterns = [
      ...entries.map(({ pattern }) => pattern),
      ...patternsOfSkipPaths(options.skipPaths),
    ];
    const all = [own, ...entries.map((entry) => entry.own)];
    this.#dependsOnRoute =
      (parent ? parent.#dependsOnRoute : false) ||
      own.needsPlace ||
      entries.length > 0 ||
      all.some(({ options }) => partsOfKey(options).includes("route"));
    this.needsRoute = this.#dependsOnRoute || parent?.needsRoute || all.some(({ options }) => options.shed);
    this.#combineEarly(all);
    if (parent) return;
    this.#isNew = true;
    this.#noteKept = watchUnused?.(own.warnings);
    void Promise.resolve().then(() => {
      this.#isNew = false;
    });
  }

  get limiter(): Limiter<boolean> | undefined {
    if (this.#parent || !this.#extras) return this.#parent?.limiter;
    const { source } = this.#own.openBudget();
    return source instanceof CoreLimiter ? (source as unknown as Limiter<boolean>) : undefined;
  }

  check(request: object, response: unknown): Answer | Promise<Answer> {
    const adapter = this.#adapter;
    const known = (request as WithState)[STATE];
    // An object that only inherits the state stands for a call that the request carries, such as a GraphQL field.
    const isFirst = known?.request !== request;
    const start = isFirst ? (known?.reached.inner ?? EMPTY_CHAIN) : known.reached;
    const state: RequestState = !isFirst
      ? known
      : {
          ...BLANK_STATE,
          adapter,
          request,
          response,
          peer: adapter.socketAddress(request),
          reached: start,
          due: start.all,
          // An empty list would grow by 17 places for the usual one charge.
          charges: [undefined],
        };
    if (isFirst) (request as WithState)[STATE] = state;
    // The work on the way was done, so the charges stand.
    else if (adapter.isGone?.(request, response) && isUnderLimit(state))
      return goneRefusal(refusalWithoutBudget(undefined, "client-gone", null));
    try {
      state.adapter = adapter;
      let answer: MaybePromise<Answer>;
      if (state.expected[0]?.gate === this) answer = arriveAsExpected(state);
      else {
        const ahead = adapter.lookAhead?.(request, this);
        if (!ahead?.gates.length && this.#alone && start === EMPTY_CHAIN) {
          state.route = ahead?.route;
          state.reached = this.#alone;
          state.due = this.#alone.all;
          answer = runSteps(state);
        } else answer = this.#arrive(state, ahead);
      }
      return answer !== undefined && "then" in answer ? awaitSteps(state, answer) : answer;
    } catch (thrown) {
      throw toError(thrown);
    }
  }

  extend(options: AnyOptions, registration?: RouteRegistration): Gate<object, unknown> {
    return new CompiledGate(this.#adapter, readOptions(options, [], this.#own.logger), this, registration);
  }

  async close(): Promise<void> {
    await Promise.all(this.#own.opened.splice(0).map((part) => part.close()));
  }

  #arrive(state: RequestState, ahead: RouteAhead<object, unknown> | undefined): MaybePromise<Answer> {
    state.route = ahead?.route;
    const start = state.reached;
    const reached = this.#addTo(start, state, ahead?.place);
    this.#noteKept?.();
    // A gate that the router shows was not made by a handler.
    this.#noteKept = this.#isNew && !ahead?.place ? this.#noteMadeFor(state, reached) : undefined;
    if (
      start === EMPTY_CHAIN &&
      !this.#noteKept &&
      !this.#dependsOnRoute &&
      reached.steps.monitors.length === 0
    )
      this.#alone = reached;
    let chain = reached;
    const expected: ExpectedGate[] = [];
    for (const { gate, place } of ahead?.gates ?? []) {
      // A gate from another copy of the core is met only at its place.
      if (!(gate instanceof CompiledGate)) continue;
      chain = gate.#addTo(chain, state, place);
      expected.push({ gate, chain });
    }
    if (!chain.isChecked) warnOfBudgets(chain.steps, state);
    chain.isChecked = true;
    return arrive(state, reached, expected);
  }

  /** Only a budget in memory, or a guard of the gate's own, is lost with the gate. */
  #noteMadeFor(
    { adapter, request, peer, reached: start }: RequestState,
    { steps }: Chain,
  ): (() => void) | undefined {
    const { options, guards, warnings } = this.#own;
    const added = steps.budgets[start.steps.budgets.length]?.options;
    const isInMemory = added && options.limiter === undefined && (added.store?.kind ?? "memory") === "memory";
    if (isInMemory || guards.some(({ isOwn }) => isOwn))
      return noteRemade([peer, adapter.url(request).slice(0, 100), steps.position].join(), warnings);
  }

  /** Without a request, `routes` are left out. */
  #addTo(earlier: Chain, incoming: Incoming | undefined, place: string | undefined): Chain {
    const chain = (this.#parent ? this.#parent.#addTo(earlier, incoming, place) : earlier).with(
      this.#own,
      place,
    );
    if (incoming === undefined) return chain;
    if (this.#uncheckedPatterns.length > 0)
      this.#extras?.warnOfUnmatched(this.#uncheckedPatterns.splice(0), incoming, this.#own.warnings);
    return (
      this.#findEntries?.(incoming).reduce((longer, entry) => longer.with(entry, undefined), chain) ?? chain
    );
  }

  /** Combines what can be at start-up, so that mistakes throw now and a monitor lists the parts before any request. */
  #combineEarly([own, ...entries]: readonly OwnOptions[]): void {
    const lineage = [own];
    while (lineage[0].parent) lineage.unshift(lineage[0].parent);
    // What these inherit from may be a limit further out, which only a request shows.
    const inherits = (each: OwnOptions): boolean => each.kind === "inherits" || each.needsPlace;
    if (lineage[0].kind !== "adds" && [...lineage, ...entries].some(inherits)) return;
    const chain = this.#addTo(EMPTY_CHAIN, undefined, undefined);
    for (const { steps } of [chain, ...entries.map((entry) => chain.with(entry, undefined))]) {
      // Options without a budget of their own may yet refine a larger one.
      if (lineage[0].kind === "adds") warnOfBudgets(steps);
      const guards = steps.guards.map(({ guard }) => guard);
      for (const monitor of steps.monitors)
        monitor.adopt(
          steps.budgets.map(({ limiter }) => limiter),
          guards,
        );
    }
  }
}

/** Without `extras`, the gate's limiter lacks the public methods, and is not handed out. */
export function compileGate<Request extends object, Response = undefined>(
  adapter: Adapter<Request, Response>,
  options: HttpOptions<Request, Response>,
  adapterOptions: readonly string[],
  extras?: GateExtras,
): Gate<Request, Response> {
  const own = readOptions(options as AnyOptions, adapterOptions);
  const gate = new CompiledGate(adapter as AnyAdapter, own, undefined, undefined, extras);
  return gate as Gate<object, unknown> as Gate<Request, Response>;
}
