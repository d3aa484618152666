// Measures every subject and prints a table for each scenario: run.ts [--node BINARY] [SCENARIO...]
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as modules from "node:module";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { median } from "../median.ts";
import { SCENARIOS } from "./scenarios.ts";
import { PEERS } from "./subjects.ts";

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

function report(title: string, samples: ReadonlyMap<string, readonly number[]>): void {
  const ours = median(samples.get("Loadgate") ?? []);
  console.log(`\n| ${title} | Median | Least to most | Ratio to Loadgate |\n|---|--:|--:|--:|`);
  for (const [subject, values] of samples) {
    const spread = `${Math.min(...values).toFixed(0)} to ${Math.max(...values).toFixed(0)}`;
    console.log(
      `| ${subject} | ${median(values).toFixed(0)} | ${spread} | ${(median(values) / ours).toFixed(2)} |`,
    );
  }
}

const { values, positionals } = parseArgs({ options: { node: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(SCENARIOS, name));
if (unknown) throw new Error(`No scenario "${unknown}". Choose from: ${Object.keys(SCENARIOS).join(", ")}.`);

const node = (...args: string[]): string =>
  execFileSync(values.node ?? process.execPath, args, { encoding: "utf8" }).trim();
const measurer = compileMeasurer();
console.log(`Node ${node("--version")}, ${cpus().length} cores, ${cpus()[0]?.model}`);

for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  const { unit, rounds, subjects = PEERS } = SCENARIOS[name];
  const samples = new Map(subjects.map((subject): [string, number[]] => [subject, []]));
  // Subjects take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < rounds; round++) {
    for (const [subject, taken] of samples) taken.push(Number(node("--expose-gc", measurer, name, subject)));
  }
  report(`${name}, ${unit}`, samples);
}
