import { type RunningServer, withProcess } from "../subject.ts";
import type { Framework, Protection } from "./frameworks.ts";
import type { Database } from "./postgres.ts";
import type { Sizes } from "./routes.ts";

export interface App extends Protection {
  readonly framework: Framework;
  readonly database: Database;
  readonly sizes: Sizes;
  /** Another checkout to take Loadgate from. */
  readonly checkout?: string;
}

/** Every run meets an app that has just started. */
export function withApp<Result>(app: App, use: (server: RunningServer) => Promise<Result>): Promise<Result> {
  const script = new URL("server.ts", import.meta.url);
  return withProcess(script, [app.framework, JSON.stringify(app)], use);
}
