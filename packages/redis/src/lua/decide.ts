/** One decision on the open tenant. Appends its outcome to `reply`, and says whether anything changed. */
export const DECIDE: string = `
local function timeOfRoom(w, amount, maximum, now)
  if w.algorithm then return w.algorithm.timeOfRoom(w, amount, maximum, now) end
  if amount <= maximum then return timeOfLevel(w, maximum - amount, now) end
  local fullWindows = math.ceil(amount / maximum) - 1
  local firstPart = timeOfLevel(w, maximum * (fullWindows + 1) - amount, now)
  return startOf(w, indexAt(w, firstPart) + fullWindows * w.span)
end

local function decide(limits, mode, input, at, now, reply)
  local amount, ahead, maxima = input[at], input[at + 1], at + 1
  local blockedMs, maxDelayMs = 0, 0
  if mode == RESERVE then ahead, maxDelayMs = 0, ahead end
  if blockedUntil and blockedUntil > now and amount > 0 and mode ~= FORCE then
    mode, blockedMs = PROBE, blockedUntil == FOREVER and huge or blockedUntil - now
  end
  local tightest, least, fits, changed = 1, huge, true, false
  for index = #limits, 1, -1 do
    local w, maximum = limits[index], input[maxima + index]
    if not (skipped and skipped[w]) then
      if mode ~= PROBE and amount > 0 then
        if w.row then
          if w.algorithm.rewind and w.algorithm.rewind(w, now) then changed = true end
        elseif w.used > 0 and startOf(w, w.newest) > now + LARGEST_SKEW_MS then
          seldom().rewind(w, now)
          changed = true
        end
      end
      local room = maximum - (w.used - w.uncounted)
      if room <= least then tightest, least = index, room end
      if amount > maximum then fits = false end
    end
  end
  local reason, violated, fines = ACCEPTED, 0, 0
  local retryMs, remaining, resetMs = 0, 0, 0
  local out, inUse = #reply, false
  reply[out + 1], reply[out + 2], reply[out + 3], reply[out + 4] = 0, 0, 0, 0
  if amount > 0 and amount + ahead > least then
    local latest = -huge
    for index = 1, #limits do
      local w, maximum = limits[index], input[maxima + index]
      if amount + ahead > maximum - (w.used - w.uncounted) and not (skipped and skipped[w]) then
        violated = violated + 2 ^ (index - 1)
        if w.limit[5] and fits and mode == SUBMIT then
          local before = w.extra
          local kind, fine = seldom().judge(w, amount, maximum, now)
          if kind then
            fines = fines + 1
            reply[#reply + 1] = (index - 1) * 2 + kind
            reply[#reply + 1] = fine
          end
          if kind or w.extra ~= before then changed = true end
        end
        local retryAt = amount > maximum and huge or timeOfRoom(w, amount + ahead, maximum, now)
        if retryAt > latest then tightest, latest = index, retryAt end
      end
    end
    local w, maximum = limits[tightest], input[maxima + tightest]
    reason, retryMs = fits and OVER_LIMIT or NEVER_FITS, latest - now
    remaining, resetMs = max(0, maximum - (w.used - w.uncounted)), timeOfReset(w, 0, maximum, now) - now
    if resetMs > retryMs then resetMs = retryMs end
    if mode == FORCE then violated = 0 end
    if mode == FORCE or mode == RESERVE and fits and retryMs <= maxDelayMs then
      chargeAll(limits, amount, now)
      reason, changed = ACCEPTED, true
      remaining, resetMs = 0, timeOfReset(w, 0, maximum, now) - now
    elseif limits.hasRates and fits and mode ~= PROBE then
      for _, limit in ipairs(limits) do
        local hold = limit.row and limit.algorithm.hold
        if hold and not (skipped and skipped[limit]) and hold(limit) then changed = true end
      end
    end
    if lockout and reason == OVER_LIMIT and mode ~= PROBE and retryMs > lockout[6] then
      local lockedUntil = seldom().countRefusal(limits, others, lockout, now)
      changed = true
      if lockedUntil then
        for index = #reply, out + 1, -1 do reply[index] = nil end
        blockedUntil = lockedUntil
        decide(limits, mode, input, at, now, reply)
        reply[out + 1] = reply[out + 1] + IS_LOCKED_OUT
        return true
      end
    end
    -- A wait that outlasts the override depends on the sizes that come after it.
    if usual and reason ~= ACCEPTED and now + retryMs >= usual.from then
      latest = usual.from
      for index, limit in ipairs(limits) do
        if amount > usual[index] - (limit.used - limit.uncounted) and not (skipped and skipped[limit]) then
          latest = max(latest, amount > usual[index] and huge or timeOfRoom(limit, amount, usual[index], now))
        end
      end
      reason, retryMs = latest == huge and NEVER_FITS or OVER_LIMIT, latest - now
      if resetMs > retryMs then resetMs = retryMs end
    end
  else
    if least > amount then remaining = least - amount end
    resetMs = timeOfReset(limits[tightest], amount, input[maxima + tightest], now) - now
    inUse = limits[tightest].used - limits[tightest].uncounted + (blockedMs > 0 and 0 or amount)
    changed = mode ~= PROBE and amount > 0
    if changed then chargeAll(limits, amount, now) end
  end
  if blockedMs > 0 then
    resetMs = (reason == ACCEPTED or remaining > 0) and blockedMs or max(resetMs, blockedMs)
    reason, retryMs, remaining = BLOCKED, max(retryMs, blockedMs), 0
  end
  local head = reason + 4 * (tightest - 1) + 64 * fines + 2048 * violated
  inUse = inUse or limits[tightest].used - limits[tightest].uncounted
  if inUse ~= input[maxima + tightest] - remaining then head, reply[#reply + 1] = head + HAS_IN_USE, inUse end
  if blockedMs > 0 then reply[#reply + 1] = blockedMs == huge and INFINITE or blockedMs end
  if usual then
    head = head + HAS_SIZES
    for index = 1, limits.hasRates and 2 * #limits or #limits do
      reply[#reply + 1] = input[maxima + index] == huge and INFINITE or input[maxima + index]
    end
  end
  reply[out + 1] = head
  reply[out + 2] = remaining == huge and INFINITE or remaining
  reply[out + 3] = resetMs == huge and INFINITE or resetMs
  reply[out + 4] = reason == ACCEPTED and generation or retryMs == huge and INFINITE or retryMs
  if mode == RESERVE and reason == ACCEPTED then reply[#reply + 1] = retryMs end
  if limits.hasRates and input[maxima + 2 * #limits + 1] and reason ~= BLOCKED then
    for _, w in ipairs(limits) do reply[#reply + 1] = w.used - w.uncounted end
  end
  return changed
end
`;
