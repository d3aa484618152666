/** The two-counter estimate, on the segments of a strict window with one. `uncounted` is what has faded. */
export const APPROXIMATE_WINDOW: string = `
local approximate = { charge = charge }

function approximate.measure(w, now)
  expire(w, now)
  local current = currentOf(w, now)
  w.endsAt = (current + 1) * w.ms
  w.previous = w.newest == current and w.used - w.amount or w.used
  w.uncounted = divide(w.previous, max(0, now - current * w.ms), 0, w.ms)
end

local function timeOfEstimate(w, pending, level, now)
  if w.used - w.uncounted + pending <= level then return now end
  local current = w.used - w.previous + pending
  if current <= level then return w.endsAt - divide(level - current, w.ms, 0, w.previous) end
  return w.endsAt + w.ms - divide(level, w.ms, 0, current)
end

function approximate.timeOfRoom(w, amount, maximum, now)
  if amount <= maximum then return timeOfEstimate(w, 0, maximum - amount, now) end
  return w.endsAt + timeToEarn(amount - max(0, maximum - (w.used - w.previous)), maximum, w.ms, 0)
end

function approximate.timeOfReset(w, pending, maximum, now)
  pending = math.min(pending, LARGEST_USED - w.used)
  return timeOfEstimate(w, pending, levelOfNextUnit(w.used - w.uncounted + pending, maximum), now)
end
`;
