// Counts Loadgate's functions that one accepted plain request runs through: functions.ts [--list] [--against DIR]
import { fork } from "node:child_process";
import { parseArgs } from "node:util";
import { readCheckout, THIS_CHECKOUT } from "./checkout.ts";
import type { Called, Trace } from "./functions-trace.ts";
import { reply } from "./reply.ts";

function count(called: readonly Called[]): string {
  return `${called.length} functions in ${new Set(called.map(({ file }) => file)).size} files`;
}

async function report(title: string, checkout: string, lists: boolean): Promise<void> {
  const child = fork(new URL("functions-trace.ts", import.meta.url), [checkout]);
  const { alone, always } = await reply<Trace>(child);
  child.disconnect();
  // A request that opens a segment or a new second does more, so the median one is reported.
  const typical = alone.toSorted((a, b) => a.length - b.length)[alone.length >> 1];
  const most = Math.max(...alone.map(({ length }) => length));
  console.log(
    `${title}: ${count(typical)} (at most ${most}; in a burst, every request runs ${count(always)})`,
  );
  if (!lists) return;
  for (const [file, called] of Map.groupBy(typical, ({ file }) => file))
    console.log(`  ${file}: ${called.map(({ name }) => name).join(", ")}`);
}

const { values } = parseArgs({
  options: { list: { type: "boolean", default: false }, against: { type: "string" } },
});
const other = readCheckout(values.against);

await report("This checkout", THIS_CHECKOUT, values.list);
if (other) await report("The other checkout", other, values.list);
