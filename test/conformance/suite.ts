import { describe } from "vitest";
import { describeAddresses } from "./addresses.ts";
import { describeBudgetLaws } from "./budget-laws.ts";
import { describeCallbacks } from "./callbacks.ts";
import { describeCombining } from "./combining/suite.ts";
import { describeConcurrency } from "./concurrency.ts";
import { describeCounting } from "./counting.ts";
import type { Driver } from "./driver.ts";
import { describeExemptions } from "./exemptions.ts";
import { describeFields } from "./fields.ts";
import { describeHoldAfterAbort } from "./hold-after-abort.ts";
import { describeKeys } from "./keys.ts";
import { describeLifetime } from "./lifetime.ts";
import { describeMetering } from "./metering.ts";
import { describeMigrating } from "./migrating.ts";
import { describeMonitoring } from "./monitoring.ts";
import { describePartitions } from "./partitions.ts";
import { describeProxyHeaders } from "./proxy-headers.ts";
import { describeRefunds } from "./refunds.ts";
import { describeRefusals } from "./refusals.ts";
import { describeRouteLimits } from "./route-limits.ts";
import { describeShedding } from "./shedding.ts";
import { describeStoreFailure } from "./store-failure.ts";
import { describeTenantNames } from "./tenant-names.ts";
import { describeWaiting } from "./waiting.ts";

/** What every adapter must do, checked over real sockets. */
export function describeConformance(driver: Driver): void {
  describe(driver.name, () => {
    describeAddresses(driver);
    describeProxyHeaders(driver);
    describeKeys(driver);
    describeTenantNames(driver);
    describeCounting(driver);
    describeRouteLimits(driver);
    describeCombining(driver);
    describeExemptions(driver);
    describeFields(driver);
    describeRefusals(driver);
    describeMigrating(driver);
    describeCallbacks(driver);
    describeRefunds(driver);
    describeMetering(driver);
    describeBudgetLaws(driver);
    describeWaiting(driver);
    describeStoreFailure(driver);
    describeMonitoring(driver);
    describeShedding(driver);
    describeConcurrency(driver);
    describePartitions(driver);
    describeHoldAfterAbort(driver);
    describeLifetime(driver);
  });
}
