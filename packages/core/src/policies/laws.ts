import { type LatencyLawOptions, type LatencyPoint, latencyLaw } from "../laws/budget/latency-law.js";
import { type ProcessingTimeLawOptions, processingTimeLaw } from "../laws/budget/processing-time-law.js";
import { type ResourceLawOptions, resourceLaw } from "../laws/budget/resource-law.js";
import { type AimdOptions, aimdLaw } from "../laws/concurrency/aimd.js";
import { type BbrOptions, bbrLaw } from "../laws/concurrency/bbr.js";
import { type Gradient2Options, gradient2Law } from "../laws/concurrency/gradient2.js";
import { type VegasOptions, vegasLaw } from "../laws/concurrency/vegas.js";
import { choiceOf, isRecord, namedEntriesOf, type Reader, type Readers, recordOf } from "./fields.js";
import type { Entry } from "./place.js";
import { build, Recipe, readPart, type Supplies } from "./recipe.js";
import { foldWord, readDuration, readNumber, readShare } from "./scalars.js";

interface Law {
  readonly readers: Readonly<Record<string, Reader>>;
  readonly create: (options: never) => unknown;
  /** Those of the policies' own options that the law takes too. */
  readonly takes: readonly (keyof Supplies)[];
}

function law<Options>(
  create: (options: Options) => unknown,
  readers: Readers<Options>,
  takes: Law["takes"] = [],
): Law {
  return { create, readers, takes };
}

/** Reads `{ cpu: "80%" }`, whose keys name signals among the parts, as `{ cpu: { [signal]: ..., [level]: 0.8 } }`. */
export function signalsAs(signal: string, level: string): Reader {
  return (entry) =>
    Object.fromEntries(
      [...namedEntriesOf(entry, 'a level for each signal, such as { cpu: "80%" }')].map(([name, child]) => [
        name,
        { [signal]: readPart({ ...child, value: name }), [level]: readShare(child) },
      ]),
    );
}

const MEAN = { meanOver: readNumber, forgetAfter: readDuration };
const RANGE = { initial: readNumber, min: readNumber, max: readNumber };
const readPoint = recordOf<LatencyPoint>({ latency: readDuration, maxLoad: readNumber });
const readBounded = recordOf({ base: readNumber, min: readNumber, max: readNumber });
const readBase: Reader = (entry) => (isRecord(entry.value) ? readBounded(entry) : readNumber(entry));

export const BUDGET_LAWS: Readonly<Record<string, Law>> = {
  latency: law<LatencyLawOptions>(
    latencyLaw,
    { fast: readPoint, slow: readPoint, per: choiceOf(["tenant", "all"]), maxMeans: readNumber, ...MEAN },
    ["now", "logger"],
  ),
  "processing-time": law<ProcessingTimeLawOptions>(
    processingTimeLaw,
    {
      estimate: readDuration,
      maxLoad: readBase,
      burst: readBase,
      parallelism: readBase,
      maxFactor: readNumber,
      damping: readShare,
      learningSamples: readNumber,
      minWait: readDuration,
      maxWait: readDuration,
      ...MEAN,
    },
    ["now", "logger"],
  ),
  resource: law<ResourceLawOptions>(
    resourceLaw,
    { resources: signalsAs("signal", "target"), ...RANGE, interval: readDuration, step: readShare },
    ["now", "logger"],
  ),
};

export const CONCURRENCY_LAWS: Readonly<Record<string, Law>> = {
  aimd: law<AimdOptions>(aimdLaw, { ...RANGE, backoff: readShare, timeout: readDuration }),
  vegas: law<VegasOptions>(vegasLaw, { ...RANGE, probeEvery: readNumber }),
  gradient2: law<Gradient2Options>(gradient2Law, {
    ...RANGE,
    probeEvery: readNumber,
    tolerance: readNumber,
    smoothing: readShare,
  }),
  bbr: law<BbrOptions>(
    bbrLaw,
    {
      window: readDuration,
      buckets: readNumber,
      cpu: readPart,
      cpuThreshold: readShare,
      cpuQuota: readNumber,
      coolDown: readDuration,
    },
    ["logger"],
  ),
};

/** The key, in the user's spelling, under which an object names a law. */
export function lawKeyOf(value: unknown): string | undefined {
  return isRecord(value) ? Object.keys(value).find((key) => foldWord(key) === "law") : undefined;
}

/** Reads an object such as `{ law: "vegas", max: 200 }`. */
export function readLaw(entry: Entry, laws: Readonly<Record<string, Law>>): Recipe {
  const { place, value } = entry;
  const readName = choiceOf(Object.keys(laws));
  const key = lawKeyOf(value);
  if (key === undefined) throw place.error(`"law" is missing. Give one of ${Object.keys(laws).join(", ")}.`);
  const { readers, create, takes } =
    laws[readName({ place: place.at(key), value: Reflect.get(value as object, key) })];
  const data = recordOf({ law: readName, ...readers })(entry);
  return new Recipe(data, (supplies) => {
    const { law: _, ...options } = build(data, supplies) as typeof data;
    for (const name of takes) options[name] = supplies[name];
    return place.check(() => create(options as never));
  });
}
