export type { Store } from "../budget/store.js";
export type { CompareAndSetDatabase, Database, Lock, LockingDatabase, Row } from "./database.js";
export { type DatabaseStoreOptions, databaseStore } from "./database-store.js";
