import { createHash } from "node:crypto";

export interface Script {
  readonly source: string;
  /** The name under which the server caches it. */
  readonly sha: string;
}

export function defineScript(source: string): Script {
  return { source, sha: createHash("sha1").update(source).digest("hex") };
}
