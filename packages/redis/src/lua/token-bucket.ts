/**
 * The token bucket, step for step as the core has it. `used` is what it owes and `uncounted` the part that is
 * excused. They are a working copy of the packed `row`, which only `save` changes.
 */
export const TOKEN_BUCKET: string = `
local LINGER_MS, LARGEST_MAXIMUM = 86400000, 1e15
local ROW = '<I7I7I7I7I6i6i6i6'
local bucket = { rowSize = 52 }

local function repay(w, amount)
  w.used = max(0, w.used - amount)
  w.uncounted = math.min(w.uncounted, w.used)
  if w.used == 0 then w.progress = 0 end
end

local function timeOfRefill(w, amount, now)
  return amount > 0 and w.at + timeToEarn(amount, w.rate, w.ms, w.progress) or now
end

local function save(w)
  -- The row may be another process's, whose rate is finite.
  if w.rate == huge then return end
  if w.rate == 0 then w.rate = math.min(max(1, w.used), LARGEST_MAXIMUM) end
  local fullAt = timeOfRefill(w, w.used, w.at)
  if w.limit then
    w.forgetAt = fullAt + (w.limit[9] and LINGER_MS or 0)
    w.keep = max(w.keep, w.forgetAt)
  else
    w.forgetAt = max(w.forgetAt, fullAt)
  end
  w.row = pack(ROW, w.rate, w.size, w.used, w.uncounted, w.progress, w.at, w.heldSince, w.forgetAt)
end

function bucket.measure(w, now)
  w.isKnown, w.hasNewSizes = false, false
  if w.row ~= '' then
    w.rate, w.size, w.used, w.uncounted, w.progress, w.at, w.heldSince, w.forgetAt = unpackAt(ROW, w.row)
    if w.rate == 0 or w.rate > LARGEST_MAXIMUM or max(w.size, w.used) > LARGEST_USED or w.uncounted > w.used or w.progress >= w.ms then
      error('damaged')
    end
    w.isKnown = now < w.forgetAt
  end
  -- Another configuration's bucket is charged at its last rate, even after it has filled.
  if w.row == '' or w.limit and not w.isKnown then
    w.rate, w.size, w.used, w.uncounted, w.progress, w.at, w.heldSince = 0, 0, 0, 0, 0, now, now
    return
  end
  if now > w.at then
    local earned
    earned, w.progress = divide(now - w.at, w.rate, w.progress, w.ms)
    w.at = now
    repay(w, earned)
  end
  if w.used == 0 then w.heldSince = now end
end

function bucket.setSizes(w, rate, maximum)
  local size = math.min(maximum, LARGEST_USED)
  w.hasNewSizes = w.isKnown and (rate ~= w.rate or size ~= w.size)
  if rate == 0 then return end
  if rate == huge then
    repay(w, huge)
  elseif not w.isKnown then
    w.used = max(0, size - (w.limit[9] or size))
    w.hasNewSizes = w.used > 0
  elseif size < w.size then
    w.uncounted = w.uncounted + max(0, math.min(w.used - w.uncounted, w.size) - size)
  else
    w.uncounted = max(0, w.uncounted - (size - w.size))
  end
  w.rate, w.size = rate, size
end

function bucket.charge(w, amount, now)
  if not w.limit and w.row == '' then return end
  if w.rate ~= huge then w.used = w.used + math.min(amount, LARGEST_USED - w.used) end
  if now < w.heldSince then w.heldSince = now end
  save(w)
end

function bucket.rewind(w, now)
  if w.at <= now + LARGEST_SKEW_MS or w.rate == huge then return false end
  w.at, w.heldSince = now, math.min(w.heldSince, now)
  save(w)
  return true
end

function bucket.hold(w)
  if w.hasNewSizes then save(w) end
  return w.hasNewSizes
end

function bucket.giveBack(w, amount)
  if w.used == 0 then return end
  repay(w, amount)
  save(w)
end

function bucket.refund(w, amount, chargedAt)
  if chargedAt >= w.heldSince then bucket.giveBack(w, amount) end
end

-- The source is measured already.
function bucket.adopt(w, source, now)
  local isBucket = source.algorithm == bucket
  if isBucket and source.ms == w.ms then
    w.row, w.keep = source.row, max(w.keep, source.keep)
    return
  end
  local used = source.used - source.uncounted
  if isBucket and not source.isKnown or not isBucket and used == 0 then return end
  bucket.measure(w, now)
  w.used, w.size, w.heldSince = used, source.size or used, source.heldSince or now
  save(w)
end

function bucket.timeOfRoom(w, amount, maximum, now)
  return timeOfRefill(w, w.used - w.uncounted + (amount - maximum), now)
end

function bucket.timeOfReset(w, pending, maximum, now)
  if w.rate == huge then return now end
  local used = w.used - w.uncounted + math.min(pending, LARGEST_USED - w.used)
  return timeOfRefill(w, used - levelOfNextUnit(used, maximum), now)
end
`;
