import { tidy } from "./scalars.js";

/** Leaves room in a limit's name for the prefix and the window. */
export const LONGEST_NAME = 80;
export const NAME_EXPECTED: string = `a name of 1 to ${LONGEST_NAME} characters`;

/** An environment variable has no lower case and no hyphen, so neither may tell names apart. */
export function foldName(name: unknown): string | undefined {
  if (typeof name !== "string" || name.length > 2 * LONGEST_NAME) return undefined;
  const folded = tidy(name).toLowerCase().replace(/[ _]/g, "-");
  return folded.length > 0 && folded.length <= LONGEST_NAME ? folded : undefined;
}
