import { createLimiter } from "@loadgate/core";
import { databaseStore } from "@loadgate/core/store";
import { describe, expect, test } from "vitest";
import { CASES } from "./cases.ts";
import { compareAndSetOn, lockingOn, type Rows } from "./database.ts";
import { readFixture, releasedAnswers } from "./fixtures.ts";
import { answersOf } from "./play.ts";

describe.each([
  ["compare-and-set", compareAndSetOn],
  ["locking", lockingOn],
])("a %s database", (_kind, databaseOn) => {
  test.each(CASES)("opens the release's record of $title", async (each) => {
    const answersOn = (rows: Rows): Promise<string[]> =>
      answersOf(
        createLimiter,
        databaseStore({ database: databaseOn(rows), timeout: "20s" }),
        each,
        each.after,
      );
    const rows: Rows = new Map(readFixture("database", each.title).map(({ key, ...row }) => [key, row]));

    expect(await answersOn(rows)).toEqual(releasedAnswers(each.title));
    // Otherwise the case would pass for a store that lost the record.
    expect(await answersOn(new Map())).not.toEqual(releasedAnswers(each.title));
  });
});
