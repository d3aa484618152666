import { execFile } from "node:child_process";
import { cpus } from "node:os";
import { promisify } from "node:util";
import { median } from "../median.ts";
import { type Load, PEER, type Sample } from "./drive.ts";

export interface Scenario extends Load {
  readonly title: string;
  /** Those whose names start with the peer's are its settings. Ratios are to the fastest of them. */
  readonly subjects: readonly string[];
}

const ROUNDS = Number(process.env.ROUNDS ?? 5);

export const whole = (value: number): string => Math.round(value).toLocaleString("en");

export function describeMachine(): string {
  return `Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`;
}

/** The names on the command line, or all that are known. */
export function chosenFrom(known: readonly string[]): readonly string[] {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) throw new Error(`No scenario "${unknown}". Choose from: ${known.join(", ")}.`);
  return wanted;
}

/** Runs `script PLACE SUBJECT LOAD` for each subject in each round, and prints a table. */
export async function compare(
  script: string,
  place: string,
  { title, subjects, callers, tenants }: Scenario,
): Promise<void> {
  const samples = new Map(subjects.map((subject): [string, Sample[]] => [subject, []]));
  // Subjects take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [subject, taken] of samples) {
      const args = [script, place, subject, JSON.stringify({ callers, tenants })];
      taken.push(JSON.parse((await promisify(execFile)(process.execPath, args)).stdout));
    }
  }
  const ratesOf = (subject: string): number[] =>
    samples.get(subject)?.map(({ perSecond }) => perSecond) ?? [];
  const peers = subjects.filter((subject) => subject.startsWith(PEER)).map(ratesOf);
  // On a noisy machine, the setting with the best median need not be the one that is hardest to beat round by round.
  const ratioOf = (rates: readonly number[]): number =>
    Math.min(...peers.map((peer) => median(rates.map((rate, round) => rate / peer[round]))));
  console.log(`\n| ${title} | Decisions/s | Least to most | Ratio | Server CPU, µs |\n|---|--:|--:|--:|--:|`);
  for (const [subject, taken] of samples) {
    const rates = ratesOf(subject);
    const cpu = taken.flatMap(({ serverCpu }) => serverCpu ?? []);
    const cells = [
      subject,
      whole(median(rates)),
      `${whole(Math.min(...rates))} to ${whole(Math.max(...rates))}`,
      ratioOf(rates).toFixed(2),
      cpu.length > 0 ? median(cpu).toPrecision(3) : "",
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
