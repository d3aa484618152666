// The service's own data. Nothing here knows of Loadgate.
import { createHash, randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { DatabaseSync } from "node:sqlite";
import { promisify } from "node:util";

export interface Customer {
  readonly id: string;
  readonly plan: string;
}

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();
const hashPassword = promisify<string, Uint8Array, number, Buffer>(scrypt);

const database = new DatabaseSync(":memory:");
database.exec(`
  CREATE TABLE plans (name TEXT PRIMARY KEY, burst INTEGER, month INTEGER);
  CREATE TABLE customers (id TEXT PRIMARY KEY, plan TEXT REFERENCES plans, key_hash BLOB UNIQUE,
    email TEXT UNIQUE, salt BLOB, password_hash BLOB);
  INSERT INTO plans VALUES ('free', 10, 20), ('pro', 100, 100000);
`);
for (const [id, plan] of Object.entries({ ada: "free", grace: "pro" })) {
  const salt = randomBytes(16);
  const password = await hashPassword(`${id}-password`, salt, 32);
  database
    .prepare("INSERT INTO customers VALUES (?, ?, ?, ?, ?, ?)")
    .run(id, plan, sha256(`${id}-key`), `${id}@example.com`, salt, password);
}

/** SQLite answers at once. This is async as the client of any database server would be. */
async function findRow<Row>(query: string, value: string | Buffer): Promise<Row | undefined> {
  return database.prepare(query).get(value) as Row | undefined;
}

export function customerById(id: string): Promise<Customer | undefined> {
  return findRow("SELECT id, plan FROM customers WHERE id = ?", id);
}

export function customerByKey(apiKey: unknown): Promise<Customer | undefined> {
  return findRow("SELECT id, plan FROM customers WHERE key_hash = ?", sha256(String(apiKey)));
}

export function limitsOf({ plan }: Customer): Promise<{ burst: number; month: number } | undefined> {
  return findRow("SELECT burst, month FROM plans WHERE name = ?", plan);
}

/** The account that a login is for, in the one spelling that the database has. */
export function accountOf(body: unknown): string {
  const { email } = Object(body);
  return typeof email === "string" ? email.trim().toLowerCase() : "";
}

export async function isRightLogin(body: unknown): Promise<boolean> {
  const row = await findRow<{ salt: Uint8Array; password_hash: Uint8Array }>(
    "SELECT salt, password_hash FROM customers WHERE email = ?",
    accountOf(body),
  );
  // An unknown account takes as long as a known one.
  const hash = await hashPassword(String(Object(body).password), row?.salt ?? randomBytes(16), 32);
  return row !== undefined && timingSafeEqual(hash, row.password_hash);
}

export function isSupportToken(token: unknown): boolean {
  return timingSafeEqual(sha256(String(token)), sha256(process.env.SUPPORT_TOKEN || "support-token"));
}
