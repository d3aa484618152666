// Measures every subject on PostgreSQL and SQLite, and prints a table for each scenario: run.ts [SCENARIO...]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPostgres } from "../../packages/sql/test/support/postgres.ts";
import { chosenFrom, compare, describeMachine, type Scenario } from "../stores/compare.ts";
import { POSTGRES_SUBJECTS, SQLITE_SUBJECTS } from "./subjects.ts";

const POSTGRES = { tenants: 2000, subjects: Object.keys(POSTGRES_SUBJECTS) };
const SQLITE = { tenants: 2000, subjects: Object.keys(SQLITE_SUBJECTS) };
const SCENARIOS: Readonly<Record<string, Scenario>> = {
  postgres: { ...POSTGRES, title: "PostgreSQL, 64 callers", callers: 64 },
  "postgres-one": {
    ...POSTGRES,
    title: "PostgreSQL, 1 caller",
    callers: 1,
    subjects: POSTGRES.subjects.slice(0, -1),
  },
  sqlite: { ...SQLITE, title: "SQLite, 64 callers", callers: 64 },
  "sqlite-one": { ...SQLITE, title: "SQLite, 1 caller", callers: 1 },
};

const script = join(import.meta.dirname, "measure.ts");
const chosen = chosenFrom(Object.keys(SCENARIOS));
console.log(describeMachine());
for (const name of chosen) {
  if (name.startsWith("postgres")) {
    // Its own defaults, so each commit waits for the disk.
    const server = await startPostgres([]);
    await compare(script, server.url, SCENARIOS[name]).finally(() => server.stop());
  } else {
    const folder = mkdtempSync(join(tmpdir(), "loadgate-bench-"));
    await compare(script, folder, SCENARIOS[name]).finally(() => rmSync(folder, { recursive: true }));
  }
}
