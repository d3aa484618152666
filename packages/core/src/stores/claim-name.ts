import { describeValue, LoadgateError } from "../shared/errors.js";

/** Adds a limiter's name to those of a store, or throws if it is taken. Returns a function that frees it. */
export function claimName(names: Set<string>, name: string): () => void {
  if (names.has(name)) {
    const message = `This store already has a limiter called ${describeValue(name)}. Give each its own "name".`;
    throw new LoadgateError("LOADGATE_DUPLICATE_NAME", message);
  }
  names.add(name);
  return (): void => {
    names.delete(name);
  };
}
