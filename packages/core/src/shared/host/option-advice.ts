import type { PeerOption } from "./edge-peer-options.js";
import { PEER_OPTIONS } from "./peer-options.js";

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

/** What to do about an unknown option that is close to a known one. Our own names go first, so that they win a tie. */
export function adviceFor(unknown: string, known: readonly string[]): string | undefined {
  let advice: string | undefined;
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
