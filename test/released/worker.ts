// Runs in workerd, bundled with the release to record and with this checkout to test.
import { env } from "cloudflare:workers";
import { durableObjectStore, LoadgateObject } from "@loadgate/cloudflare";
import { createLimiter } from "@loadgate/core";
import type { Case, Step } from "./cases.ts";
import { parse, stringify } from "./json.ts";
import { answersOf } from "./play.ts";

export interface ObjectState {
  readonly name: string;
  readonly storage: { readonly record: { readonly value: string; readonly expiresAt: number } };
  readonly savedAt: number;
}

/** One call from a Worker to the object of this name, and its answer. */
export interface Exchange {
  readonly name: string;
  readonly call: object;
  readonly answer?: unknown;
}

export class OpenObject extends LoadgateObject {
  async save(): Promise<object> {
    return Object.fromEntries(await this.ctx.storage.list());
  }

  async load(storage: Record<string, unknown>): Promise<void> {
    await this.ctx.storage.deleteAll();
    await this.ctx.storage.put(storage);
  }

  ring(): Promise<void> {
    return this.alarm();
  }
}

const objects = (env as { LOADGATE: DurableObjectNamespace<OpenObject> }).LOADGATE;

/** The real binding, with every call noted. */
function overheard(exchanges: Exchange[]): DurableObjectNamespace<LoadgateObject> {
  const get = (id: DurableObjectId): object => ({
    async run(call: never): Promise<unknown> {
      const sent = structuredClone(call);
      const answer = await objects.get(id).run(call);
      exchanges.push({ name: id.name as string, call: sent, answer });
      return answer;
    },
  });
  return { idFromName: (name: string) => objects.idFromName(name), get } as never;
}

const ORDERS = {
  async play(each: Case, steps: readonly Step[]): Promise<{ answers: string[]; exchanges: Exchange[] }> {
    const exchanges: Exchange[] = [];
    const store = durableObjectStore({ namespace: overheard(exchanges), timeout: "20s" });
    return { answers: await answersOf(createLimiter, store, each, steps), exchanges };
  },
  async save(name: string): Promise<ObjectState> {
    return { name, storage: await objects.getByName(name).save(), savedAt: Date.now() } as ObjectState;
  },
  /** Expiry follows the real clock, so it is moved to be as far ahead as it was. */
  async load({ name, storage, savedAt }: ObjectState): Promise<void> {
    const expiresAt = storage.record.expiresAt + Date.now() - savedAt;
    await objects.getByName(name).load({ ...storage, record: { ...storage.record, expiresAt } });
  },
  ring: async (name: string): Promise<void> => objects.getByName(name).ring(),
  call: async (name: string, call: object): Promise<unknown> => objects.getByName(name).run(call as never),
};
export type Orders = typeof ORDERS;

export default {
  async fetch(request: Request): Promise<Response> {
    const [order, ...parameters] = parse<[keyof Orders, ...unknown[]]>(await request.text());
    return new Response(stringify({ result: await Reflect.apply(ORDERS[order], undefined, parameters) }));
  },
};
