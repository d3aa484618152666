import { EDGE_PEER_OPTIONS, type PeerOption } from "./edge-peer-options.js";

/**
 * Adds the options of express-rate-limit, express-slow-down, @fastify/rate-limit, @nestjs/throttler, koa-ratelimit and
 * rate-limiter-flexible, and the rarer ones of the limiters for Workers. The first row that holds is the answer.
 */
export const PEER_OPTIONS: readonly PeerOption[] = [
  ...EDGE_PEER_OPTIONS,
  ["maxLoad", "points maxRequests tokens refillRate"],
  ["window", "ttl timeWindow"],
  ["window", "duration", 'Use "window", with a unit as in "60s": a bare number is milliseconds.'],
  ["burst", "maxTokens"],
  ["key", "getTracker generateKey id"],
  ["load", "pointsToConsume"],
  ["limits", "throttlers"],
  ["name", "keyPrefix nameSpace namespace identifier"],
  ["store", "storage storeClient db driver binding"],
  [
    "onStoreError",
    "passOnStoreError skipOnError insuranceLimiter rejectIfRedisNotReady rejectIfValkeyNotReady",
  ],
  ["maxTenants", "cache"],
  ["maxWaiters", "maxQueueSize"],
  ["ipv6Subnet", "ipv6SubnetPrefix"],
  ["skip", "skipIf"],
  ["skip", "ignoreUserAgents", 'Test the User-Agent header in "skip".'],
  ["allow", "allowList whitelist whiteList isWhiteListed"],
  ["deny", "denyList blacklist blackList isBlackListed enableProtection denyListThreshold"],
  ["dryRun", "runActionAnyway"],
  ["plan", "dynamicLimits"],
  ["monitor", "analytics"],
  [
    "headers",
    "legacyHeaders addHeaders addHeadersOnExceeding enableDraftSpec setHeaders disableHeader draft_polli_ratelimit_headers",
  ],
  [
    "headers",
    "retryAfter",
    'Remove it: Retry-After is always the exact wait, and "onRefused" can change it.',
  ],
  ["message", "errorMessage"],
  ["onRefused", "errorResponseBuilder onExceeded onLimitReached"],
  ["onRefused", "throw", 'Use onRefused: "throw".'],
  ["lockout", "blockDuration", 'Use "lockout", with a unit, as in lockout: { for: "15m" }.'],
  ["lockout", "ban", 'Use "lockout", as in lockout: { after: 3, for: "15m" }.'],
  ["lockout", "exponentialBackoff", 'Use "lockout", as in lockout: { for: "1m", growth: 2 }.'],
  ["lockout", "onBanReach", 'Give a "lockout", and listen with limiter.on("lockedOut", listener).'],
  [
    "penalties",
    "continueExceeding resetExpiryOnChange",
    'Use "penalties" or "lockout" to make refused requests cost.',
  ],
  [
    "limiter",
    "global",
    'To limit only the routes that ask, use limiter: false. For one budget for all, use key: "global".',
  ],
  ["limiter", "groupId", 'Give those routes one "limiter" from createLimiter().'],
  [
    "maxLoad",
    "onExceeding",
    'Listen with limiter.on("accepted", listener), on a limiter from createLimiter().',
  ],
  [
    "wait",
    "delayAfter delayMs maxDelayMs",
    'Use "maxLoad" for the requests that pass at once, and "wait" to hold the rest.',
  ],
  [
    "algorithm",
    "execEvenly execEvenlyMinDelayMs",
    'Use a token bucket as the "algorithm", with burst: 1, and let calls wait for it.',
  ],
  ["onRefused", "requestPropertyName", "Remove it: the decision is always called rateLimit."],
  ["onRefused", "requestStorePropertyName", 'Pass a "limiter" from createLimiter(), and call its methods.'],
  ["maxLoad", "validate", "Remove it. silenceWarnings() turns a warning off by its code."],
  [
    "store",
    "inMemoryBlockOnConsumed inMemoryBlockDuration ephemeralCache",
    "Remove it: a shared store already repeats refusals from memory.",
  ],
  [
    "store",
    "storeType dbName tableName tableCreated schemaName clearExpiredByTimeout useRedisPackage useRedis3AndLowerPackage indexKeyPrefix disableIndexesCreation dynamoTableOpts ttlSet",
    'Make a "store", such as redisStore() or postgresStore(), and give it the settings of the database.',
  ],
  [
    "store",
    "cacheScripts customIncrTtlLuaScript customFunction customFunctionLibName enableTelemetry",
    "Remove it: nothing here needs it.",
  ],
  ["store", "timeout timeoutMs", 'Give "timeout" to the store, or use "wait" to hold a request for budget.'],
];
