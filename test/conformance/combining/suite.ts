import { describe } from "vitest";
import type { Driver } from "../driver.ts";
import { describeDenyLists } from "./deny-lists.ts";
import { describeDryRuns } from "./dry-runs.ts";
import { describeEarlyEndings } from "./early-endings.ts";
import { describeGuardsAhead } from "./guards-ahead.ts";
import { describeHeldRefusals } from "./held-refusals.ts";
import { describeInheriting } from "./inheriting.ts";
import { describeOneDecision } from "./one-decision.ts";
import { describePatterns } from "./patterns.ts";
import { describeProvisional } from "./provisional.ts";
import { describeResizing } from "./resizing.ts";
import { describeSecondBudgets } from "./second-budgets.ts";
import { describeSpellings } from "./spellings.ts";

/** What every adapter must do when a request meets several limits. */
export function describeCombining(driver: Driver): void {
  describe("combining limits", () => {
    describeOneDecision(driver);
    describeProvisional(driver);
    describeSecondBudgets(driver);
    describeInheriting(driver);
    describeResizing(driver);
    describeDenyLists(driver);
    describeGuardsAhead(driver);
    describeEarlyEndings(driver);
    describeHeldRefusals(driver);
    describeDryRuns(driver);
    describePatterns(driver);
    describeSpellings(driver);
  });
}
