/** Settling and reading the open tenant. */
export const MAINTENANCE: string = `
-- The set of windows of the limits in a bit mask, those that other configurations keep under their names included.
local function windowsIn(mask, limits, others)
  local windows = {}
  for index, w in ipairs(limits) do
    if floor(mask / 2 ^ (index - 1)) % 2 == 1 then
      windows[w] = true
      for _, other in ipairs(others or {}) do
        if other.id and sub(other.id, 1, 6) == sub(w.id, 1, 6) then windows[other] = true end
      end
    end
  end
  return windows
end

-- Leaves every window measured, since a decision may follow.
local function refund(limits, others, skipped, amount, chargedAt, now)
  local wiped = isWiped(chargedAt, now)
  local function refundIn(w, isHeld, last)
    if skipped[w] or wiped and not isLasting(w) then return end
    if w.row then
      w.algorithm.refund(w, amount, chargedAt)
    elseif isHeld then
      takeBack(w, amount, indexAt(w, chargedAt), last or indexAt(w, chargedAt))
    end
    if w.algorithm then w.algorithm.measure(w, now) end
  end
  -- The charge is in a later segment only if the clock stepped back or the window was changed.
  for _, w in ipairs(limits) do refundIn(w, not w.row and chargedAt >= horizonOf(w, now), huge) end
  for _, w in ipairs(others or {}) do refundIn(w, w.id) end
end

local function read(limits, input, maxima, blockedUntil, now, reply)
  reply[#reply + 1] = blockedUntil == FOREVER and INFINITE or max(0, (blockedUntil or now) - now)
  for index, w in ipairs(limits) do
    local maximum = input[maxima + index]
    local rate = limits.hasRates and input[maxima + #limits + index] or maximum
    reply[#reply + 1] = maximum == huge and INFINITE or maximum
    reply[#reply + 1] = rate == huge and INFINITE or rate
    reply[#reply + 1] = timeOfReset(w, 0, maximum, now) - now
    local amounts, first = {}, 0
    if not w.row then amounts, first = amountsOf(w), currentOf(w, now) - w.span + 1 end
    local segments = segmentsIn(amounts)
    reply[#reply + 1] = w.used - w.uncounted
    reply[#reply + 1] = #segments
    for _, segment in ipairs(segments) do
      reply[#reply + 1] = segment - first
      reply[#reply + 1] = amounts[segment]
    end
  end
end
`;
