import type { Answer, Client, Headers } from "./client.ts";
import type { Driver } from "./driver.ts";
import { latch } from "./fixtures.ts";

/** Earns a 401 at a checkpoint. */
export const BAD_TOKEN: Headers = { "x-token": "bad" };

export interface HeldRequest {
  /** False if it was answered before it got to the checkpoint. */
  isHeld: boolean;
  /** Lets it go on, or turns it away. */
  release(status?: 401): Promise<Answer>;
}

/** An app's authentication: async middleware between its limit and the route's. */
export class Checkpoint {
  readonly #driver: Driver;
  readonly #arrivals: (() => Promise<401 | undefined>)[] = [];

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  readonly between = async (request: unknown): Promise<401 | undefined> => {
    const ticket = this.#driver.header(request, "x-ticket");
    if (ticket !== undefined) return this.#arrivals[Number(ticket)]();
    return this.#driver.header(request, "x-token") === "bad" ? 401 : undefined;
  };

  /** Sends a request, and resolves once it waits here or has its answer. */
  async hold(site: Client, path: string, headers: Headers = {}, method = "GET"): Promise<HeldRequest> {
    const [arrived, released] = [latch(), latch()];
    let verdict: 401 | undefined;
    const ticket = String(this.#arrivals.length);
    this.#arrivals.push(() => {
      arrived.open();
      return released.opened.then(() => verdict);
    });
    const answer = site.send(method, path, { ...headers, "x-ticket": ticket });
    return {
      isHeld: (await Promise.race([arrived.opened, answer])) === undefined,
      release(status) {
        verdict = status;
        released.open();
        return answer;
      },
    };
  }

  /** Sends so many requests before any goes on, and gives their statuses. */
  async atOnce(site: Client, path: string, count: number): Promise<number[]> {
    const held: HeldRequest[] = [];
    while (held.length < count) held.push(await this.hold(site, path));
    return (await Promise.all(held.map(({ release }) => release()))).map(({ status }) => status);
  }
}
