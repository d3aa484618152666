import { WORK_KINDS } from "../guards/guard.js";
import { PRIORITIES } from "../guards/priority.js";
import type { ShedderOptions } from "../guards/shedder/types.js";
import { STYLES } from "../http/response/header-styles.js";
import type { ConcurrencyOptions, HttpOptions } from "../http/types.js";
import type { LimiterSettings, LimiterUpdate } from "../limiter/types.js";
import { readEndings } from "./endings.js";
import {
  choiceOf,
  entriesOf,
  findChoice,
  isRecord,
  listOf,
  offOr,
  type Readers,
  recordOf,
} from "./fields.js";
import { CONCURRENCY_LAWS, lawKeyOf, readLaw, signalsAs } from "./laws.js";
import type { Entry } from "./place.js";
import { Recipe, readPart } from "./recipe.js";
import {
  isBoolean,
  isNumeric,
  readBoolean,
  readDuration,
  readName,
  readNumber,
  readText,
} from "./scalars.js";

const KEY_PARTS = ["ip", "path", "route", "method", "global"];
const KEY_EXPECTED = `${KEY_PARTS.join(", ")} or a header, as in "header x-api-key"`;
const LAW_NAMES = Object.keys(CONCURRENCY_LAWS);

function readKeyPart(entry: Entry): unknown {
  if (isRecord(entry.value)) return recordOf({ header: readName })(entry);
  const text = readText(entry, KEY_EXPECTED);
  const header = /^header(?: ?[:=] ?| )(.+)$/i.exec(text)?.[1];
  const part = header ? { header } : findChoice(KEY_PARTS, text);
  if (part === undefined) throw entry.place.expected(KEY_EXPECTED, text);
  return part;
}

function readCapLimit(entry: Entry): unknown {
  const { value } = entry;
  if (isNumeric(value)) return readNumber(entry);
  const name = typeof value === "string" && findChoice(LAW_NAMES, value);
  if (!name && !isRecord(value)) return readPart(entry, `a number, a law (${LAW_NAMES.join(", ")}) or `);
  const law = readLaw(name ? { ...entry, value: { law: name } } : entry, CONCURRENCY_LAWS);
  // A cap for each tenant needs a law for each.
  return new Recipe(law.data, (supplies) => () => law.make(supplies));
}

const readCap = recordOf<ConcurrencyOptions>({
  limit: readCapLimit,
  perTenant: readBoolean,
  wait: readDuration,
  maxQueue: readNumber,
  partition: readName,
  holdAfterAbort: readDuration,
});

function readConcurrency(entry: Entry): unknown {
  const isWhole = isRecord(entry.value) && lawKeyOf(entry.value) === undefined;
  return isWhole ? readCap(entry) : { limit: readCapLimit(entry) };
}

const readShedder = recordOf<ShedderOptions>({
  maxWait: readDuration,
  maxQueue: readNumber,
  signals: signalsAs("read", "max"),
  eventLoop: offOr(readPart),
});

function readShed(entry: Entry): unknown {
  if (isRecord(entry.value)) return readShedder(entry);
  return isBoolean(entry.value)
    ? readBoolean(entry)
    : readPart(entry, "true, false, a shedder's options or ");
}

const readThrottleUse = recordOf({ throttle: readPart, kind: choiceOf(WORK_KINDS) });

function readResize(entry: Entry): unknown {
  const sizes = entriesOf(entry, "a maxLoad, or false, for each limit's name");
  return Object.fromEntries(sizes.map(([name, size]) => [name, offOr(readNumber)(size)]));
}

function readTrust(entry: Entry): unknown {
  if (isNumeric(entry.value)) return readNumber(entry);
  return isBoolean(entry.value) ? readBoolean(entry) : listOf(readName)(entry);
}

/** Callbacks, objects that only code can make, and what the policy reads for its budget. */
type NotHere =
  | keyof LimiterSettings
  | keyof LimiterUpdate
  | ("limiter" | "enabled" | "routes" | "monitor" | "skip" | "plan" | "actualLoad");

/** The options of an adapter that a policy may have. */
export const ADAPTER_READERS: Readers<Omit<HttpOptions<unknown>, NotHere>> = {
  key: listOf(readKeyPart),
  load: readNumber,
  trustProxy: readTrust,
  ipHeader: readName,
  ipv6Subnet: readNumber,
  skipPaths: listOf(readName),
  allow: listOf(readName),
  deny: listOf(readName),
  refundWhen: readEndings,
  resetWhen: readEndings,
  wait: readDuration,
  headers: offOr(listOf(choiceOf(STYLES))),
  status: readNumber,
  message: (entry) => readText(entry, "a sentence"),
  onRefused: choiceOf(["throw"]),
  dryRun: readBoolean,
  priority: choiceOf(PRIORITIES),
  concurrency: offOr(readConcurrency),
  shed: readShed,
  throttle: offOr((entry) => (isRecord(entry.value) ? readThrottleUse(entry) : readPart(entry))),
  inherit: readBoolean,
  replace: readBoolean,
  resize: readResize,
};
