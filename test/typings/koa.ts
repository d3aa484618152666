import Router from "@koa/router";
import { type Decision, limit, type RateLimitOptions } from "@loadgate/koa";
import Koa from "koa";
import { expectTypeOf } from "vitest";

const options: RateLimitOptions = {
  key: (context) => context.get("x-team"),
  onRefused(context, decision) {
    context.body = { wait: decision.retryInMs };
  },
};

new Koa().use(limit(options)).use((context) => {
  expectTypeOf(context.state.rateLimit).toEqualTypeOf<Decision | undefined>();
});

new Router().use(limit()).get("/:id", limit({ load: 5, key: (context) => context.params.id }), (context) => {
  expectTypeOf(context.state.rateLimit).toEqualTypeOf<Decision | undefined>();
});

interface State {
  user: { id: number };
}

new Koa<State>().use(limit<State>({ key: ({ state }) => state.user.id })).use((context) => {
  expectTypeOf(context.state.rateLimit).toEqualTypeOf<Decision | undefined>();
});

new Router<State>().use(limit()).get("/", limit({ key: ({ state }) => state.user.id }), limit<State>());

// @ts-expect-error The state has no such field.
limit<State>({ key: ({ state }) => state.user.name });
// @ts-expect-error A load is a number.
limit({ load: (context) => context.path });
