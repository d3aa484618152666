import { describe } from "vitest";
import { readPackages } from "../../scripts/workspace.js";
import { testConsumer } from "./consumer.ts";
import { tarballOf } from "./project.ts";

describe.for([
  ["current", "test"],
  ["previous", "test/previous-majors"],
])("the tarballs, with the %s major of each framework", ([, versionsFrom]) => {
  testConsumer({ scope: "@loadgate", versionsFrom, specs: async () => readPackages().map(tarballOf) });
});
