import { PRIORITIES } from "../guards/priority.js";
import { StoreSemaphore } from "../guards/semaphore/shared-semaphore.js";
import type { SlotAnswer } from "../guards/semaphore/shared-semaphore-types.js";
import type { Reason } from "../limiter/types.js";
import { checkBoolean } from "../shared/checks.js";
import { conflictingOptions } from "../shared/errors.js";
import { toKey } from "../shared/tenant-key.js";
import type { Denial, Grant, Guard, Pending } from "./guard.js";
import type { ConcurrencyOptions } from "./types.js";

const NORMAL_TIER = PRIORITIES.indexOf("normal");

/** A cap whose slots are in a store, so every request has to wait for its answer. */
export function openSharedCapGuard(
  semaphore: StoreSemaphore,
  { perTenant = false, maxQueue }: ConcurrencyOptions,
  waitMs: number,
  deny: (reason: Reason) => Denial,
): Guard {
  checkBoolean("concurrency.perTenant", perTenant);
  if (maxQueue !== undefined) {
    throw conflictingOptions(
      "concurrency.maxQueue",
      "concurrency.limit",
      'Pass "maxQueue" to the shared semaphore.',
    );
  }
  const source = StoreSemaphore.sourceOf(semaphore);

  const translate = (answer: SlotAnswer): Grant | Denial | undefined => {
    if (answer === undefined) return undefined;
    if (typeof answer === "function") return { accepted: true, release: answer };
    if (answer === "closed" || answer === "store-unavailable") return deny(answer);
    return deny(perTenant ? "too-many-in-flight" : "at-capacity");
  };

  return {
    // A semaphore's overall slots and its tenants' slots are two caps.
    identity: perTenant ? source : semaphore,
    kind: "cap",
    part: perTenant ? undefined : semaphore,
    enter({ tier, tenant }, mayWait): Pending {
      const key = perTenant ? (toKey(tenant) ?? "") : undefined;
      const ticket = source.request(key, NORMAL_TIER - tier, mayWait ? waitMs : 0);
      return { answer: ticket.answer.then(translate), leave: () => ticket.leave() };
    },
    close: (): void => {},
  };
}
