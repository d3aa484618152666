/** The options whose functions get the request before its handler runs. */
const EARLY_OPTIONS = [
  "key",
  "skip",
  "load",
  "limiter",
  "plan",
  "priority",
  "maxLoad",
  "burst",
  "startDay",
  "partition",
  "message",
  "onRefused",
];
const NESTING_OPTIONS = ["limits", "concurrency"];

/**
 * Whether a decision under these options may rely on other guards: in a callback, in a header that they set, or
 * to keep strangers from spending a budget that clients share.
 */
export function needsGuards(options: unknown): boolean {
  if (typeof options !== "object" || options === null) return false;
  const read = (name: string): unknown => Reflect.get(options, name);
  const nested = [...NESTING_OPTIONS.flatMap(read), ...Object.values(read("routes") ?? {})];
  const keyParts = [read("key") ?? "ip"].flat();
  const readsHeader = keyParts.some((part) => typeof part === "object");
  const isShared = !keyParts.includes("ip");
  const hasCallback = EARLY_OPTIONS.flatMap(read).some((value) => typeof value === "function");
  return readsHeader || isShared || hasCallback || nested.some(needsGuards);
}
