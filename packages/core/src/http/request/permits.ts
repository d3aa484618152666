import type { GrantedPermit, Guard, GuardRefusal, PendingPermit } from "../../guards/guard.js";
import { type Priority, tierOf } from "../../guards/priority.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { endDryRun, hasDryRunEnded } from "../dry-run.js";
import { Hold } from "../hold.js";
import { type OpenGuard, openGuards } from "../open-guards.js";
import type { Callback, Ending, HttpOptions, Passage } from "../types.js";
import { abandon, decisionWithoutBudget, refundAll, refuse } from "./refuse.js";
import type { Visit } from "./state.js";

export const ADMISSION_OPTIONS = ["shed", "concurrency", "throttle", "priority"] as const;
const NORMAL_TIER = tierOf("priority", "normal", invalidOption);
const READING_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY"];

type Result<Request, Response> = MaybePromise<Passage<Request, Response>>;

/** A guard, and which of its gate's stages named it: that stage's tenant and exemptions apply. */
interface Post extends OpenGuard {
  readonly stage: number;
}

/** The step after all of a gate's budgets: its throttles, then its concurrency caps, then its shedders. */
export class Admission<Request, Response> {
  readonly #posts: readonly Post[];
  readonly #priority: number | Callback<Request, Response, Priority | undefined> | undefined;

  constructor(
    posts: readonly Post[] = [],
    priority?: number | Callback<Request, Response, Priority | undefined>,
  ) {
    this.#posts = posts;
    this.#priority = priority;
  }

  get isEmpty(): boolean {
    return this.#posts.length === 0 && this.#priority === undefined;
  }

  get guards(): Guard[] {
    return this.#posts.map(({ guard }) => guard);
  }

  /** Adds the guards that the options of `stage` name, also to `opened`. `false` drops the earlier ones. */
  with(
    options: HttpOptions<Request, Response>,
    stage: number,
    opened: { close(): unknown }[],
  ): Admission<Request, Response> {
    const { shed, concurrency, throttle, priority = this.#priority } = options;
    const isCompiled = options.priority === undefined || typeof priority === "function";
    const compiled = isCompiled ? priority : tierOf("priority", priority, invalidOption);
    const given = { cap: concurrency, shedder: shed, throttle };
    const kept = this.#posts.filter(({ guard }) => given[guard.kind] !== false);
    const added = openGuards(options).map((open) => ({ ...open, stage }));
    const shedders = added.filter(({ guard }) => guard.kind === "shedder");
    const others = added.filter(({ guard }) => guard.kind !== "shedder");
    opened.push(...added.filter(({ isOwn }) => isOwn).map(({ guard }) => guard));
    // A request waits for the narrowest cap while it holds nothing, and a shedder times no wait but its own.
    const posts = [...others, ...kept, ...shedders];
    // Nor does it hold a slot through a throttle's delay.
    posts.sort((a, b) => Number(b.guard.kind === "throttle") - Number(a.guard.kind === "throttle"));
    return new Admission(posts, compiled as number | undefined);
  }

  /** `latest` is the visit of the last of the gate's `stages`. */
  admit(latest: Visit<Request, Response>, stages: number): Result<Request, Response> {
    if (this.#priority !== undefined) latest.priority = this.#priority;
    if (this.#posts.length === 0 && latest.holds !== undefined) {
      const fix = 'Give "priority" as a function beside "shed" or "concurrency".';
      latest.warnings.once(
        "LOADGATE_LATE_PRIORITY",
        `A route's "priority" came after its request was admitted. ${fix}`,
      );
    }
    return this.#passFrom(0, latest, stages);
  }

  #passFrom(first: number, latest: Visit<Request, Response>, stages: number): Result<Request, Response> {
    for (let index = first; index < this.#posts.length; index++) {
      const post = this.#posts[index];
      const { guard, stage } = post;
      let visit = latest;
      for (let back = stages - 1 - stage; back > 0 && visit.previous; back--) visit = visit.previous;
      if (visit.isExempt || hasPassed(latest, post) || hasDryRunEnded(visit, latest)) continue;
      // A shedder learns by holding work back, so it has nothing to report from a dry run.
      if (visit.plan.dryRun && guard.kind === "shedder") continue;
      const passage = pass(post, visit, latest);
      if (passage === undefined) continue;
      return isPromise(passage) ? this.#passLater(passage, index + 1, latest, stages) : passage;
    }
    for (let hold = latest.holds; hold; hold = hold.previous) hold.hasStarted = true;
    return undefined;
  }

  async #passLater(
    pending: PromiseLike<Passage<Request, Response>>,
    next: number,
    latest: Visit<Request, Response>,
    stages: number,
  ): Promise<Passage<Request, Response>> {
    return (await pending) ?? this.#passFrom(next, latest, stages);
  }
}

function hasPassed<Request, Response>(latest: Visit<Request, Response>, { identity }: Post): boolean {
  for (let hold = latest.holds; hold; hold = hold.previous) if (hold.identity === identity) return true;
  return false;
}

function pass<Request, Response>(
  post: Post,
  visit: Visit<Request, Response>,
  latest: Visit<Request, Response>,
): Result<Request, Response> {
  const { priority = NORMAL_TIER } = latest;
  if (typeof priority === "number") return enter(post, priority, visit, latest);
  return andThen(priority(latest.request, latest.response), (name) => {
    latest.priority = tierOf('The result of "priority"', name ?? "normal", invalidArgument);
    return enter(post, latest.priority, visit, latest);
  });
}

function enter<Request, Response>(
  post: Post,
  tier: number,
  visit: Visit<Request, Response>,
  latest: Visit<Request, Response>,
): Result<Request, Response> {
  const { adapter, dryRun } = visit.plan;
  const { guard } = post;
  const isRead = guard.kind === "throttle" && READING_METHODS.includes(adapter.method(visit.request));
  const work = post.work ?? (isRead ? "read" : "write");
  const entry = guard.enter({ tier, tenant: visit.tenant ?? "", waitMs: dryRun ? 0 : post.waitMs, work });
  if (entry.accepted === false) return turnAway(entry, visit, latest);
  const hold = new Hold(post, entry, latest.holds, dryRun);
  latest.holds = hold;
  const end = (ending: Ending): void => hold.end(ending);
  const endsAtAnswer = guard.kind === "shedder" && adapter.onAnswer !== undefined;
  if (endsAtAnswer) adapter.onAnswer?.(visit.request, visit.response, end);
  // The client of an upgrade can still leave before its handler starts.
  if (!endsAtAnswer || hold.isUpgrade) adapter.onEnd(visit.request, visit.response, end);
  if (entry.accepted) return hold.isGone ? abandon(latest) : undefined;
  return awaitTurn(entry, hold, visit, latest);
}

async function awaitTurn<Request, Response>(
  place: PendingPermit,
  hold: Hold,
  visit: Visit<Request, Response>,
  latest: Visit<Request, Response>,
): Promise<Passage<Request, Response>> {
  const since = performance.now();
  const answer: GrantedPermit | GuardRefusal | undefined = await place.answer;
  hold.waitedMs = performance.now() - since;
  if (answer?.accepted) hold.take(answer);
  if (answer === undefined || hold.isGone) return abandon(latest);
  return answer.accepted ? undefined : turnAway(answer, visit, latest);
}

function turnAway<Request, Response>(
  { reason, retryInMs }: GuardRefusal,
  visit: Visit<Request, Response>,
  latest: Visit<Request, Response>,
): Result<Request, Response> {
  const decision = decisionWithoutBudget(visit.tenant ?? "", reason, retryInMs);
  visit.plan.adapter.expose(visit.request, decision);
  visit.refusal = decision;
  if (visit.plan.dryRun) return endDryRun(latest);
  // The fields would count a charge that is being taken back.
  if (latest.verdict || latest.previous) latest.removeFields();
  refundAll(latest);
  return refuse(visit, decision);
}
