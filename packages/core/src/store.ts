export type {
  CompareAndSetDatabase,
  Database,
  Lock,
  LockingDatabase,
  Row,
} from "./stores/database/database.js";
export { type DatabaseStoreOptions, databaseStore } from "./stores/database/database-store.js";
export type { Store } from "./stores/store.js";
