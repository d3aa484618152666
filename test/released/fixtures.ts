import { readFileSync, writeFileSync } from "node:fs";
import type { Row } from "@loadgate/core/store";
import { parse, stringify } from "./json.ts";
import type { RedisSlots, RedisValue } from "./redis.ts";
import type { Exchange, ObjectState } from "./worker.ts";

/** What each line of each file in fixtures/ holds. `title` names its case. */
interface Lines {
  answers: { readonly answer: string };
  database: Row & { readonly key: string };
  redis: RedisValue;
  "redis-slots": RedisSlots;
  "durable-objects": ObjectState;
  "durable-object-calls": Exchange;
  tenants: { readonly tenant: string; readonly key: string };
}

export type Titled<Name extends keyof Lines> = Lines[Name] & { readonly title: string };

const fileOf = (name: string): URL => new URL(`fixtures/${name}.jsonl`, import.meta.url);

/** The lines of one case. It throws if there are none, so that no test compares nothing with nothing. */
export function readFixture<Name extends keyof Lines>(name: Name, title: string): Lines[Name][] {
  const lines = readFileSync(fileOf(name), "utf8")
    .trimEnd()
    .split("\n")
    .map(parse<Titled<Name>>);
  const found = lines.flatMap(({ title: own, ...line }) =>
    own === title ? [line as unknown as Lines[Name]] : [],
  );
  if (found.length === 0) throw new Error(`fixtures/${name}.jsonl has nothing for "${title}".`);
  return found;
}

export function writeFixture<Name extends keyof Lines>(name: Name, lines: readonly Titled<Name>[]): void {
  writeFileSync(fileOf(name), lines.map((line) => `${stringify(line)}\n`).join(""));
}

export function releasedAnswers(title: string): string[] {
  return readFixture("answers", title).map(({ answer }) => answer);
}
