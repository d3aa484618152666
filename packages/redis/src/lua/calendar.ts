/**
 * The calendar quota. Its `row` is the amount used, the time of the period's first charge, and the period's end.
 * Its `arguments` are three boundaries of periods around the caller's idea of the server's time.
 */
export const CALENDAR_QUOTA: string = `
local QUOTA = '<I7i6i6'
local quota = { rowSize = 19, isLasting = true }

local function endOfPeriod(w, now)
  if w.used > 0 then return w.endsAt end
  for _, boundary in ipairs(w.arguments) do
    if boundary > now then return boundary end
  end
  return now + w.ms
end

local function saveQuota(w)
  w.row = w.used > 0 and pack(QUOTA, w.used, w.since, w.endsAt) or ''
  if w.limit then w.keep = max(w.keep, w.endsAt) end
end

function quota.measure(w, now)
  w.used = 0
  if w.row == '' then return end
  w.used, w.since, w.endsAt = unpackAt(QUOTA, w.row)
  if w.used > LARGEST_USED then error('damaged') end
  if now >= w.endsAt then w.used = 0 end
end

function quota.charge(w, amount, now)
  -- Only its own configuration can start a period.
  if not w.limit and w.used == 0 then return end
  w.endsAt = endOfPeriod(w, now)
  if w.used == 0 or now < w.since then w.since = now end
  w.used = math.min(w.used + amount, LARGEST_USED)
  saveQuota(w)
end

function quota.giveBack(w, amount)
  if w.used == 0 then return end
  w.used = max(0, w.used - amount)
  saveQuota(w)
end

function quota.refund(w, amount, chargedAt)
  if w.used > 0 and chargedAt >= w.since then quota.giveBack(w, amount) end
end

-- The source is measured already.
function quota.adopt(w, source, now)
  if source.algorithm == quota and source.ms == w.ms then
    w.row, w.keep = source.row, max(w.keep, source.keep)
  elseif source.used > source.uncounted then
    quota.charge(w, source.used - source.uncounted, now)
  end
end

function quota.timeOfRoom(w, amount, maximum, now)
  return endOfPeriod(w, now) + (math.ceil((amount - max(0, maximum - w.used)) / maximum) - 1) * w.ms
end

function quota.timeOfReset(w, pending, maximum, now)
  return w.used + pending > 0 and endOfPeriod(w, now) or now
end
`;
