import type { Ending } from "../http/types.js";
import { listOf } from "./fields.js";
import type { Entry } from "./place.js";
import { Recipe } from "./recipe.js";
import { readText } from "./scalars.js";

const EXPECTED = 'statuses such as 200, "2xx" or "200-399", or "aborted"';

function readEnding(entry: Entry): "aborted" | [from: number, to: number] {
  const text =
    typeof entry.value === "number" ? String(entry.value) : readText(entry, EXPECTED).toLowerCase();
  if (text === "aborted") return text;
  const [, from, to = from] = /^([1-5](?:\d\d|xx))(?: ?[-–] ?([1-5](?:\d\d|xx)))?$/.exec(text) ?? [];
  if (from === undefined || from > to) throw entry.place.expected(EXPECTED, entry.value);
  return [Number(from.replace("xx", "00")), Number(to.replace("xx", "99"))];
}

/** Reads a list of the ways that a request may end, as a callback for `refundWhen` or `resetWhen`. */
export function readEndings(entry: Entry): Recipe {
  const endings = listOf(readEnding)(entry);
  const matches = ({ status, aborted }: Ending): boolean =>
    endings.some((ending) => (ending === "aborted" ? aborted : status >= ending[0] && status <= ending[1]));
  return new Recipe(endings, () => matches);
}
