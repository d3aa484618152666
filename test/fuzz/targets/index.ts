import type { Target } from "../target.ts";
import { databaseRecords } from "./database-records.ts";
import { durations } from "./durations.ts";
import { policyFiles, policyLines, policyVariables } from "./policies.ts";
import { addressLists, forwardedAddresses, forwardedElements, paths } from "./requests.ts";
import { upstreamHeaders } from "./upstream-headers.ts";

/** Every parser but that of Redis values, which needs a server. */
export const TARGETS: readonly Target[] = [
  durations,
  policyLines,
  policyFiles,
  policyVariables,
  forwardedAddresses,
  forwardedElements,
  addressLists,
  paths,
  upstreamHeaders,
  await databaseRecords(),
];
