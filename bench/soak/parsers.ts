// The long round of fuzzing, and how each parser's time grows with its input. Names pick some parsers.
import { Dice } from "../../packages/core/src/stores/testing/dice.ts";
import { startServer } from "../../packages/redis/test/support/servers.ts";
import { fuzz } from "../../test/fuzz/fuzz.ts";
import type { Target } from "../../test/fuzz/target.ts";
import { durations } from "../../test/fuzz/targets/durations.ts";
import { TARGETS } from "../../test/fuzz/targets/index.ts";
import { redisValues } from "../../test/fuzz/targets/redis-values.ts";
import { check, readArguments, whole } from "./checks.ts";
import { MOST_GROWTH, pumpsOf, steepestGrowth } from "./growth.ts";

const INPUTS = 50_000;
/** Each of these takes some twenty round trips. */
const REDIS_INPUTS = 5000;
const RANDOM_PUMPS = 150;

const { scale, seed, names } = readArguments();

async function examine(target: Target, inputs: number): Promise<void> {
  if (names.length > 0 && !names.includes(target.name)) return;
  const { understood, rejected, faults } = await fuzz(target, seed, Math.ceil(inputs * scale));
  const counts = `${whole(understood)} inputs read, ${whole(rejected)} turned away, ${faults.length} faults`;
  check(faults.length === 0, [`${target.name}: ${counts}`, ...faults].join("\n        "));
  const pumps = pumpsOf(target, new Dice(seed), Math.ceil(RANDOM_PUMPS * scale));
  const { factor, ms, example } = await steepestGrowth(target, pumps);
  const growth = `time per character grows ${factor.toFixed(1)}x at most, over ${pumps.length} patterns`;
  const culprit = factor > MOST_GROWTH ? `, as on ${example}` : "";
  check(factor <= MOST_GROWTH, `${target.name}: ${growth}${culprit}; longest ${ms.toFixed(1)} ms`);
}

const quadratic: Target = { ...durations, feed: (text) => /(a|b)+$/.test(`${text.slice(0, 4000)}!`) };
const control = await steepestGrowth(quadratic, [["", "a", "!"]]);
check(control.factor > MOST_GROWTH, `a pattern known to be quadratic shows as ${control.factor.toFixed(1)}x`);

for (const target of TARGETS) await examine(target, INPUTS);

const server = await startServer();
try {
  const target = await redisValues(server.port);
  await examine(target, REDIS_INPUTS).finally(target.close);
} finally {
  await server.stop();
}
