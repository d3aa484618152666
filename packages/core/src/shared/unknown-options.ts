import { PEER_OPTIONS } from "#core-host";
import { checkObject } from "./checks.js";
import { describeValue, LoadgateError } from "./errors.js";
import type { PeerOption } from "./host/edge-peer-options.js";

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = above[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[to.length];
}

/** Our own names go first, so that they win a tie. */
function adviceFor(unknown: string, known: readonly string[]): string {
  let advice = `The options here are ${known.join(", ")}.`;
  let least = 4;
  const own = known.map((name): PeerOption => [name, name]);
  for (const [ours, theirs, fix = `Did you mean "${ours}"?`] of [...own, ...PEER_OPTIONS]) {
    for (const name of known.includes(ours) ? theirs.split(" ") : []) {
      const distance = editDistance(unknown.slice(0, 64).toLowerCase(), name.toLowerCase());
      // Beyond two letters in five it is another word and no slip. A guess by way of a peer's name must be closer.
      if (
        distance < least &&
        distance <= (name === ours ? 0.4 : 0.25) * Math.max(unknown.length, name.length)
      )
        [advice, least] = [fix, distance];
    }
  }
  return advice;
}

export function rejectUnknownOptions(options: object, known: readonly string[], prefix = ""): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new LoadgateError(
    "LOADGATE_UNKNOWN_OPTION",
    `Unknown option ${describeValue(prefix + unknown)}. ${adviceFor(unknown, known)}`,
  );
}

/** Throws unless `options` is an object with only the `known` fields. A nested one's `prefix` ends in a dot. */
export function checkOptions(options: unknown, known: readonly string[], prefix = ""): void {
  rejectUnknownOptions(checkObject(prefix === "" ? "options" : prefix.slice(0, -1), options), known, prefix);
}
