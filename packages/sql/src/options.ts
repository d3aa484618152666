import type { Duration } from "@loadgate/core";
import { checkBoolean, invalidOption, readDuration } from "@loadgate/core/internal";

export const TABLE_OPTIONS = ["table", "createTable", "timeout"] as const;

const LONGEST_TIMEOUT_MS = 30_000;
/** PostgreSQL silently cuts a name to 63 bytes. */
const TABLE_NAME = /^(?:[A-Za-z_][\w-]{0,62}\.)?[A-Za-z_][\w-]{0,62}$/;

export interface TableOptions {
  /** The table's name, which may start with a schema and a dot. Its case matters. Default `"loadgate"`. */
  table?: string;
  /** `false` leaves a missing table to your migrations. Default true. */
  createTable?: boolean;
  /** The deadline of each call, up to 30 s. Default 250 ms. */
  timeout?: Duration;
}

export interface TableSettings {
  /** Quoted, ready for a statement. */
  readonly name: string;
  readonly mayCreate: boolean;
  readonly timeoutMs: number;
}

export function readTableOptions({
  table = "loadgate",
  createTable = true,
  timeout = 250,
}: TableOptions): TableSettings {
  if (typeof table !== "string" || !TABLE_NAME.test(table)) {
    const expected =
      'a name such as "loadgate" or "app.limits", of up to 63 letters, digits, "_" and "-" in each part';
    throw invalidOption("table", expected, table);
  }
  const timeoutMs = readDuration("timeout", timeout);
  if (timeoutMs > LONGEST_TIMEOUT_MS) throw invalidOption("timeout", "a duration from 1 ms to 30 s", timeout);
  return {
    name: `"${table.replace(".", '"."')}"`,
    mayCreate: checkBoolean("createTable", createTable),
    timeoutMs,
  };
}
