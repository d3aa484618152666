import { ROOT } from "../../scripts/workspace.js";
import { Project } from "./project.ts";

/** Packs by the documented command, once for all the tests. */
export async function setup(): Promise<void> {
  await new Project(ROOT).run("npm", "run", "pack");
}
