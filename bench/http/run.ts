// Throughput beside each framework's own limiter:
// run.ts [--rounds N] [--only accepting|refusing|shed|routes] [--limited SHARE] [--against DIR]
// [--without floor,peer] [FRAMEWORK...]
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { readCheckout } from "../checkout.ts";
import { median } from "../median.ts";
import { APPS, type Framework, type Front, PEERS, type Setup } from "./apps.ts";
import { type Contender, startContender } from "./contender.ts";
import { takeTurns } from "./turns.ts";

const WARM_UP_SECONDS = 3;
const SETTLING_SECONDS = 1;
const TIMED_SECONDS = 2;
/** In each race the second is the yardstick, and a stub copies the first. */
const FRONTS: Readonly<Record<string, readonly Front[]>> = {
  accepting: ["loadgate", "stub", "floor", "peer"],
  refusing: ["loadgate", "stub", "floor", "peer"],
  shed: ["loadgate with shed", "loadgate"],
  routes: ["loadgate", "stub"],
};

function frontsOf(mode: string): Front[] {
  return FRONTS[mode].filter((front) => !leftOut.includes(front));
}

/** With another checkout, the first front runs a second time from that, and its figure comes last. */
async function race(
  framework: Framework,
  mode: string,
  other: string | undefined,
  limited: number,
): Promise<number[]> {
  const entrants: Pick<Setup, "front" | "checkout">[] = frontsOf(mode).map((front) => ({ front }));
  if (other) entrants.push({ front: FRONTS[mode][0], checkout: other });
  const app = { refuses: mode === "refusing", limitedShare: mode === "routes" ? limited : undefined };
  const contenders: Contender[] = [];
  try {
    for (const entrant of entrants) {
      const canned = contenders[0]?.canned ?? { headers: [], body: "" };
      contenders.push(await startContender(framework, { ...entrant, ...app, canned }));
    }
    for (const { warmUp } of contenders) await warmUp(WARM_UP_SECONDS);
    // The first ones have stood idle while the others warmed up.
    await takeTurns(contenders, SETTLING_SECONDS);
    return await takeTurns(contenders, TIMED_SECONDS);
  } finally {
    await Promise.all(contenders.map(({ stop }) => stop()));
  }
}

function report(framework: Framework, mode: string, rounds: readonly number[][]): void {
  console.log(
    `\n| ${framework}, ${mode} | Requests per CPU second | Against ${FRONTS[mode][1]} | Least to most |`,
  );
  console.log("|---|--:|--:|--:|");
  const compare = (index: number, yardstick: number): [share: string, spread: string] => {
    const shares = rounds.map((rates) => (100 * rates[index]) / rates[yardstick]);
    return [
      `${median(shares).toFixed(1)}%`,
      `${Math.min(...shares).toFixed(1)} to ${Math.max(...shares).toFixed(1)}`,
    ];
  };
  const names: string[] = frontsOf(mode).map((front) => (front === "peer" ? PEERS[framework] : front));
  const hasOther = rounds[0].length > names.length;
  if (hasOther) names.push(`${names[0]}, other checkout`);
  for (const [index, name] of names.entries()) {
    const rate = median(rounds.map((rates) => rates[index])).toFixed(0);
    console.log(`| ${name} | ${rate} | ${compare(index, 1).join(" | ")} |`);
  }
  if (!hasOther) return;
  const [share, spread] = compare(0, names.length - 1);
  console.log(`\nThis checkout has ${share} of the other's throughput (${spread}).`);
}

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: "string", default: "5" },
    only: { type: "string" },
    against: { type: "string" },
    // Fronts to leave out, which shortens a race.
    without: { type: "string" },
    // The share of the routes that have a limit of their own, in the race "routes".
    limited: { type: "string", default: "0.25" },
  },
  allowPositionals: true,
});
const other = readCheckout(values.against);
const leftOut = values.without?.split(",") ?? [];
if (leftOut.some((front) => front !== "floor" && front !== "peer"))
  throw new Error(`--without takes floor, peer or floor,peer; received "${values.without}".`);
const frameworks = positionals.length > 0 ? positionals : Object.keys(APPS);
const unknown = frameworks.find((name) => !Object.hasOwn(APPS, name));
if (unknown) throw new Error(`No framework "${unknown}". Choose from: ${Object.keys(APPS).join(", ")}.`);
if (values.only !== undefined && !Object.hasOwn(FRONTS, values.only))
  throw new Error(`--only takes accepting, refusing, shed or routes; received "${values.only}".`);
if (!/^[1-9]\d?$/.test(values.rounds))
  throw new Error(`--rounds takes 1 to 99; received "${values.rounds}".`);
if (!/^(?:0(?:\.\d+)?|1(?:\.0+)?)$/.test(values.limited))
  throw new Error(`--limited takes a share from 0 to 1; received "${values.limited}".`);

for (const tool of ["wrk", "taskset"])
  if (spawnSync(tool, ["--version"]).error) throw new Error(`This benchmark needs ${tool} on PATH.`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const framework of frameworks as Framework[]) {
  for (const mode of values.only ? [values.only] : Object.keys(FRONTS)) {
    const rounds: number[][] = [];
    while (rounds.length < Number(values.rounds))
      rounds.push(await race(framework, mode, other, Number(values.limited)));
    report(framework, mode, rounds);
  }
}
