import { REDIS } from "./binary.ts";
import { isAvailable } from "./program.ts";

/** For `describe.skipIf(!hasRedis)`. In CI, importing this without a server fails. */
export const hasRedis: boolean = isAvailable(REDIS);
