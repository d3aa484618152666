import type { Priority } from "@loadgate/core";
import { expect } from "vitest";
import type { Answer, Call } from "./client.ts";
import type { Driver, Options, Reply, Route } from "./driver.ts";
import { eventually, get, type Latch, latch } from "./fixtures.ts";

/** Handlers that run until the test lets them finish. */
export class HeldWork {
  /** The `x-id` of each request whose handler has begun, in order. */
  readonly started: string[] = [];
  readonly #finished: Latch = latch();

  /** Answers nothing until `finish`. */
  route(path: string, limit?: Options): Route {
    return get(path, limit, ({ header }) => {
      this.started.push(header("x-id") ?? "");
      return this.#finished.opened;
    });
  }

  /** Sends one event, and the last after `finish`. */
  stream(path: string, limit?: Options): Route {
    const { opened } = this.#finished;
    async function* events(): AsyncGenerator<string> {
      yield "data: first\n\n";
      await opened;
      yield "data: last\n\n";
    }
    return get(path, limit, (): Reply => ({ body: events() }));
  }

  async untilStarted(count: number): Promise<void> {
    await eventually(() => expect(this.started).toHaveLength(count));
  }

  finish(): void {
    this.#finished.open();
  }
}

export function priorityFromHeader(driver: Driver): (request: unknown) => Priority | undefined {
  return (request) => driver.header(request, "x-priority") as Priority | undefined;
}

export function refusalOf({ status, body }: Answer): [status: number, reason: unknown] {
  return [status, status === 200 ? undefined : JSON.parse(body).reason];
}

export async function statusesOf(answers: Promise<Answer>[]): Promise<number[]> {
  return (await Promise.all(answers)).map(({ status }) => status);
}

export function untilStats(source: { stats(): object }, expected: object): Promise<unknown> {
  return eventually(() => expect(source.stats()).toMatchObject(expected));
}

/** Options under which a client hangs up after its charge, and the server knows it before admission. */
export function leavingBeforeAdmission(left: Latch, call: () => Call): Options {
  return {
    priority() {
      call().hangUp();
      return left.opened;
    },
    refundWhen() {
      left.open();
      return false;
    },
  };
}
