// One subject in a process of its own, which measures whenever it is told to: measure.ts SCENARIO SUBJECT [CORE]
import { SCENARIOS } from "./scenarios.ts";
import { type Core, SUBJECTS } from "./subjects.ts";

const PROFILED_TURNS = 200;

const [scenario, subject, entry = "@loadgate/core"] = process.argv.slice(2);
const core: Core = await import(entry);
const takeTurn = await SCENARIOS[scenario].prepare((budget) => SUBJECTS[subject](budget, core));
if (process.send) {
  process.on("message", async () => process.send?.(await takeTurn()));
  process.send("ready");
} else {
  // Run by hand, as under a profiler.
  const turns = SCENARIOS[scenario].turns > 1 ? PROFILED_TURNS : 1;
  for (let turn = 1; turn < turns; turn++) await takeTurn();
  console.log(await takeTurn());
}
