import { createGate } from "@loadgate/core/http";
import { databaseStore } from "@loadgate/core/store";
import { expect, test } from "vitest";
import { readFixture } from "./fixtures.ts";
import { tenantOf, VISITS } from "./tenants.ts";

test.each(Object.entries(VISITS))("the tenant and its key are the release's: %s", async (title, visit) => {
  expect([await tenantOf({ createGate, databaseStore }, visit)]).toEqual(readFixture("tenants", title));
});
