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

/** Whether deciding under these options runs the app's code, which may rely on what other guards have found. */
export function hasCallbacks(options: unknown): boolean {
  if (typeof options !== "object" || options === null) return false;
  const read = (name: string): unknown => Reflect.get(options, name);
  const nested = [...NESTING_OPTIONS.flatMap(read), ...Object.values(read("routes") ?? {})];
  return (
    EARLY_OPTIONS.flatMap(read).some((value) => typeof value === "function") || nested.some(hasCallbacks)
  );
}
