// Measures every subject and prints a table for each scenario:
// run.ts [--node BINARY] [--against DIR] [--only PATTERN] [SCENARIO...]
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as modules from "node:module";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { entryIn, readCheckout } from "../checkout.ts";
import { median } from "../median.ts";
import { runRound } from "./round.ts";
import { SCENARIOS } from "./scenarios.ts";
import { type Core, PEERS, SUBJECTS } from "./subjects.ts";

/** Node 20 cannot run TypeScript, so the measuring processes get the same files without their types. */
function compileMeasurer(): string {
  const { stripTypeScriptTypes } = modules as unknown as { stripTypeScriptTypes(code: string): string };
  const folder = join(import.meta.dirname, "dist");
  mkdirSync(folder, { recursive: true });
  for (const name of ["bytes-held", "measure", "scenarios", "subjects"]) {
    const code = stripTypeScriptTypes(readFileSync(join(import.meta.dirname, `${name}.ts`), "utf8"));
    writeFileSync(join(folder, `${name}.js`), code.replaceAll('.ts";', '.js";'));
  }
  return join(folder, "measure.js");
}

function withSpread(values: number[], digits: number): string {
  return `${median(values).toFixed(digits)} (${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)})`;
}

/** Each round has a figure for each subject. */
function report(title: string, subjects: readonly string[], rounds: readonly number[][]): void {
  console.log(`\n| ${title} | Median (least to most) | Ratio to ${subjects[0]} |\n|---|--:|--:|`);
  for (const [index, subject] of subjects.entries()) {
    const figures = rounds.map((round) => round[index]);
    const ratios = rounds.map((round) => round[index] / round[0]);
    console.log(`| ${subject} | ${withSpread(figures, 0)} | ${withSpread(ratios, 2)} |`);
  }
}

/** The other checkout's figures come last in each round, one for each twin. A ratio below 1 is a gain. */
function reportTwins(
  subjects: readonly string[],
  twins: readonly string[],
  rounds: readonly number[][],
): void {
  console.log(
    "\n| The other checkout | Median (least to most) | This checkout's ratio to it |\n|---|--:|--:|",
  );
  for (const [index, twin] of twins.entries()) {
    const figures = rounds.map((round) => round[subjects.length + index]);
    const ratios = rounds.map((round, at) => round[subjects.indexOf(twin)] / figures[at]);
    console.log(`| ${twin} | ${withSpread(figures, 0)} | ${withSpread(ratios, 2)} |`);
  }
}

/** An older checkout rejects an option that it lacks, or ignores it and lets too much pass. */
function canRun(core: Core, subject: string): boolean {
  try {
    return SUBJECTS[subject]({ maxLoad: 1, windowMs: 60_000 }, core)(["a", "a"]) === 1;
  } catch {
    return false;
  }
}

const { values, positionals } = parseArgs({
  options: { node: { type: "string" }, against: { type: "string" }, only: { type: "string" } },
  allowPositionals: true,
});
const other = readCheckout(values.against);
const otherCore: Core | undefined = other && (await import(entryIn(other, "@loadgate/core")));
const only = new RegExp(values.only ?? "");
const unknown = positionals.find((name) => !Object.hasOwn(SCENARIOS, name));
if (unknown) throw new Error(`No scenario "${unknown}". Choose from: ${Object.keys(SCENARIOS).join(", ")}.`);

const node = values.node ?? process.execPath;
const measurer = compileMeasurer();
console.log(
  `Node ${execFileSync(node, ["--version"], { encoding: "utf8" }).trim()}, ${cpus().length} cores, ${cpus()[0]?.model}`,
);

for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  const { unit, rounds, turns, subjects: all = PEERS } = SCENARIOS[name];
  const subjects = all.filter((subject) => only.test(subject));
  if (subjects.length === 0) throw new Error(`--only matches none of: ${all.join("; ")}.`);
  const twins = subjects.filter(
    (subject) => otherCore && subject.startsWith("Loadgate") && canRun(otherCore, subject),
  );
  const commands = subjects.map((subject) => [measurer, name, subject]);
  if (other) commands.push(...twins.map((twin) => [measurer, name, twin, entryIn(other, "@loadgate/core")]));
  const figures: number[][] = [];
  while (figures.length < rounds) figures.push(await runRound(node, commands, turns));
  report(`${name}, ${unit}`, subjects, figures);
  if (other) reportTwins(subjects, twins, figures);
}
