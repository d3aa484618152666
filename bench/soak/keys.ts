// A flood of distinct keys on a limiter with default bounds. run.ts starts it with a small heap.
import { createLimiter } from "@loadgate/core";
import { bytesHeld } from "../decisions/bytes-held.ts";
import { check, checkLevel, readArguments, whole } from "./checks.ts";

const KEYS = 10_000_000;
/** Fewer would not fill the table within the first third. */
const FEWEST_KEYS = 1_500_000;
const MAX_LOAD = 100;
const STAGES = 30;
/** So many keys of the flood spend their whole budget at once, evenly spaced. */
const SPENDERS = 100_000;
const REGULARS = 1000;
const PADDING = "x".repeat(2000);

function keyOf(index: number): string {
  const kind = index % 16;
  if (kind < 10) return [index >>> 24, (index >> 16) & 255, (index >> 8) & 255, index & 255].join(".");
  if (kind < 14) return `2001:db8:${(index >>> 8).toString(16)}:${(index & 255).toString(16)}00::/56`;
  // A key cut from a long header must not keep the header alive.
  return kind === 14 ? `key-${index}-${PADDING}`.slice(0, 40) : `${index}${PADDING.slice(0, 200)}`;
}

const keys = Math.max(FEWEST_KEYS, Math.round(KEYS * readArguments().scale));
const spacing = Math.ceil(keys / SPENDERS) | 1;
// Nothing expires within the run, so only eviction can keep memory down.
const limiter = createLimiter({ maxLoad: MAX_LOAD, window: "1d" });
const regulars = Array.from({ length: REGULARS }, (_, index) => `regular-${index}`);
for (const tenant of regulars) for (let call = 0; call < MAX_LOAD; call++) limiter.submit(tenant);

const bytes: number[] = [];
let misjudged = 0;
let freed = 0;
for (let stage = 1, index = 0; stage <= STAGES; stage++) {
  for (; index < (keys * stage) / STAGES; index++) {
    const load = index % spacing === 0 ? MAX_LOAD : 1;
    const { accepted, remaining } = limiter.submit(keyOf(index), load);
    if (!accepted || remaining !== MAX_LOAD - load) misjudged++;
  }
  for (const tenant of regulars) if (limiter.submit(tenant).accepted) freed++;
  bytes.push(bytesHeld());
}

let spenders = 0;
let forgotten = 0;
for (let index = 0; index < keys; index += spacing, spenders++) {
  if (limiter.probe(keyOf(index)).accepted) forgotten++;
}

check(misjudged === 0, `${whole(keys - misjudged)} of ${whole(keys)} newcomers got a whole budget`);
check(freed === 0, `${whole(REGULARS)} tenants at their limit before the flood were let in ${freed} times`);
check(
  forgotten === 0,
  `of ${whole(spenders)} that reached their limit during it, ${forgotten} were forgotten`,
);
checkLevel(bytes);
