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
  "partition",
  "message",
  "onRefused",
];
const NESTING_OPTIONS = ["limits", "concurrency"];

/** Whether a decision under these options may rely on other guards: in a callback, or in a header that they set. */
export function needsGuards(options: unknown): boolean {
  if (typeof options !== "object" || options === null) return false;
  const read = (name: string): unknown => Reflect.get(options, name);
  const nested = [...NESTING_OPTIONS.flatMap(read), ...Object.values(read("routes") ?? {})];
  const readsHeader = [read("key")].flat().some((part) => typeof part === "object");
  const hasCallback = EARLY_OPTIONS.flatMap(read).some((value) => typeof value === "function");
  return readsHeader || hasCallback || nested.some(needsGuards);
}
