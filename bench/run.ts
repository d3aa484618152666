// `pnpm bench`: the decisions, and then the pauses, unless the command line picks something.
import "./decisions/run.ts";

if (process.argv.length === 2) await import("./pauses/run.ts");
