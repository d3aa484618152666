// Where a request's time goes in Loadgate's own code: profile.ts FRAMEWORK [accepting|refusing|shed|routes]
import type { Profiler } from "node:inspector";
import { APPS, type Framework } from "./apps.ts";
import { startContender } from "./contender.ts";

const WARM_UP_SECONDS = 4;
const PROFILED_SECONDS = 8;
const OWN_FILE = /\/packages\/(\w+)\/dist\/(.+)\.js$/;
const OTHERS = "Node, the framework and the kernel";

function placeOf({ url, functionName }: Profiler.ProfileNode["callFrame"]): string {
  const [, name, file] = OWN_FILE.exec(url) ?? [];
  if (name) return `${name}/${file}`;
  if (functionName === "(garbage collector)") return "Garbage collection";
  return functionName === "(idle)" ? "Idle" : OTHERS;
}

/** Each place's share of the samples. A built-in such as `Date.now` counts for its caller. */
function shares({ nodes }: Profiler.Profile): [string, number][] {
  const hits = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of nodes)
    hits.set(placeOf(callFrame), (hits.get(placeOf(callFrame)) ?? 0) + hitCount);
  hits.delete("Idle");
  const total = [...hits.values()].reduce((sum, count) => sum + count);
  return [...hits]
    .map(([place, count]): [string, number] => [place, count / total])
    .sort((a, b) => b[1] - a[1]);
}

const [framework, mode = "accepting"] = process.argv.slice(2);
if (!Object.hasOwn(APPS, framework) || !["accepting", "refusing", "shed", "routes"].includes(mode))
  throw new Error(
    `Name one of ${Object.keys(APPS).join(", ")}, and then accepting, refusing, shed or routes.`,
  );

const server = await startContender(framework as Framework, {
  front: mode === "shed" ? "loadgate with shed" : "loadgate",
  refuses: mode === "refusing",
  limitedShare: mode === "routes" ? 0.25 : undefined,
  canned: { headers: [], body: "" },
});
try {
  await server.warmUp(WARM_UP_SECONDS);
  const places = shares(await server.profile(PROFILED_SECONDS));
  console.log(`| ${framework}, ${mode} | Share of the time |\n|---|--:|`);
  for (const [place, share] of places)
    if (share >= 0.0001) console.log(`| ${place} | ${(100 * share).toFixed(2)}% |`);
} finally {
  await server.stop();
}
