import { describe, expect, test } from "vitest";
import { createLimiter, createPolicies, type Limiter, memoryStore, type Store } from "../../src/index.js";
import { START } from "../support/clock.js";
import { failureOf } from "../support/failure.js";

const now = (): number => START;

async function usage(limiter: Limiter<boolean>): Promise<string[]> {
  return (await limiter.stats("a")).limits.map(({ name, used, maxLoad }) => `${name} ${used}/${maxLoad}`);
}

describe.for([
  { path: "without a store", store: (): undefined => undefined },
  { path: "with a store", store: memoryStore },
])("policies $path", ({ store }) => {
  async function open() {
    const policies = createPolicies(
      { default: "100/1m", resources: { search: "10/1m" } },
      { store: store(), now },
    );
    const search = policies.limiter("search");
    await search.submit("a", 8);
    return { policies, search };
  }

  test("keep usage when a limit is changed, or another is put before it", async () => {
    const { policies, search } = await open();
    policies.reload({ default: "100/1m", resources: { SEARCH: "5/s, 9/1m" } });
    expect(await usage(search)).toEqual(["search-1s 0/5", "search-1m 8/9"]);
    expect((await search.submit("a", 2)).accepted).toBe(false);
    policies.reload({ default: "100/1m", resources: { search: "9/1m" } });
    policies.reload({ default: "100/1m", resources: { search: "50/1h" } });
    expect(await usage(search)).toEqual(["search-1h 8/50"]);
  });

  test("keep usage across a change of algorithm", async () => {
    const { policies, search } = await open();
    for (const policy of ["10/1m burst 12", { algorithm: "approximate-window", maxLoad: 12 }]) {
      policies.reload({ default: "100/1m", resources: { search: policy } });
      expect((await search.probe("a", 0)).remaining).toBe(4);
    }
  });

  test("keep usage while a resource is off, dropped and listed again", async () => {
    const { policies, search } = await open();
    policies.reload({ default: "100/1m", resources: { search: { maxLoad: 10, enabled: "no" } } });
    expect((await search.submit("a", 20)).accepted).toBe(true);
    policies.reload("50/1m");
    expect(await usage(search)).toEqual(["search-1m 28/50"]);
    policies.reload({ default: "100/1m", resources: { search: "30/1m" } });
    expect(await usage(policies.match("Search"))).toEqual(["search-1m 28/30"]);
  });

  test("change nothing on a bad configuration", async () => {
    const { policies, search } = await open();
    const before = policies.describe();
    failureOf(() =>
      policies.reload({ default: "1/s", resources: { search: "1/s", new: "1/s", bad: { segments: 0 } } }),
    );
    expect([policies.describe(), await usage(search)]).toEqual([before, ["search-1m 8/10"]]);
    expect(policies.match("new")).toBe(policies.limiter());
  });

  test("give a name in code its own budget, and any other unlisted name the default's", async () => {
    const { policies } = await open();
    const upload = policies.limiter("file upload");
    await upload.submit("a");
    for (const name of ["x", "y".repeat(9999), "", undefined]) await policies.match(name).submit("a");
    policies.reload({ default: "100/1m", resources: { FILE_UPLOAD: "3/1m" } });
    expect([await usage(upload), await usage(policies.limiter())]).toEqual([
      ["file-upload-1m 1/3"],
      ["default-1m 4/100"],
    ]);
  });

  test("close every limiter", async () => {
    const { policies, search } = await open();
    await policies.close();
    for (const limiter of [search, policies.limiter("late")])
      expect((await limiter.submit("a")).reason).toBe("closed");
    expect(failureOf(() => policies.reload("1/s")).message).toContain("closed");
  });
});

test("a name that is taken in the store undoes the reload, and a prefix avoids it", async () => {
  const store = memoryStore();
  const taken = createLimiter({ name: "taken", maxLoad: 1, window: "1s", store });
  const policies = createPolicies("100/1m", { store, now });
  const config = { default: "1/1m", resources: { first: "1/s", taken: "1/s" } };
  expect(failureOf(() => policies.reload(config)).code).toBe("LOADGATE_DUPLICATE_NAME");
  expect(await usage(policies.limiter())).toEqual(["default-1m 0/100"]);
  expect(createPolicies(config, { store, name: "api" }).limiter("taken").name).toBe("api.taken");
  await taken.close();
  policies.reload(config);
  expect(await usage(policies.match("first"))).toEqual(["first-1s 0/1"]);
});

test("a store that turns down one change has the others undone", async () => {
  const inner = memoryStore();
  const refuse = (): never => {
    throw new Error("Not supported.");
  };
  const store: Store = {
    kind: "picky",
    open: (options) => ({ ...inner.open(options), ...(options.name === "search" && { configure: refuse }) }),
  };
  const policies = createPolicies({ default: "100/1m", resources: { search: "10/1m" } }, { store, now });
  await policies.limiter().submit("a", 7);
  expect(() => policies.reload({ default: "5/1m", resources: { search: "1/1m" } })).toThrow("Not supported.");
  expect(await usage(policies.limiter())).toEqual(["default-1m 7/100"]);
});

test("names in code and dropped resources are bounded", () => {
  const policies = createPolicies("1/s");
  const listing = (batch: string, length: number) => ({
    default: "1/s",
    resources: Object.fromEntries(Array.from({ length }, (_, index) => [batch + index, "1/s"])),
  });
  policies.reload(listing("a", 1000));
  const [oldest, next] = [policies.match("a0"), policies.match("a1")];
  policies.reload(listing("b", 1));
  policies.reload("1/s");
  expect([oldest.submit("a").reason, next.submit("a").reason]).toEqual(["closed", "accepted"]);
  for (let index = 0; index < 1000; index++) policies.limiter(`c${index}`);
  expect(failureOf(() => policies.limiter("one more")).message).toContain("match()");
});
