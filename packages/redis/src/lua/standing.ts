/**
 * The open tenant's lockouts and override, step for step as the core's `Standing` has them. `standing` is false,
 * or holds their sections by kind, each with its `body` and the time until which it counts.
 */
export const STANDING: string = `
local function sectionAt(kind, now)
  local section = standing and standing[kind]
  return section and section.keep > now and section
end

local function setSection(kind, keep, body)
  standing = standing or {}
  standing[kind] = { keep = keep, body = body }
end

local function isLasting(w)
  return w.algorithm and w.algorithm.isLasting
end

-- Leaves every window measured.
local function giveBack(limits, others, amount, sparesLasting, now)
  for _, windows in ipairs({ limits, others or {} }) do
    for _, w in ipairs(windows) do
      if w.id and not (sparesLasting and isLasting(w)) then
        if w.row then
          w.algorithm.giveBack(w, amount)
        else
          takeNewest(w, amount)
          if w.algorithm then w.algorithm.measure(w, now) end
        end
      end
    end
  end
end

-- Gives the end of the lockout that this refusal starts, if it does.
local function countRefusal(limits, others, lockout, now)
  local forMs, after, growth, maxMs, forgetMs = unpack(lockout)
  local refusals, last = sectionAt(REFUSALS, now), sectionAt(LOCKOUT, now)
  local count = (refusals and unpackAt('<I4', refusals.body) or 0) + 1
  setSection(REFUSALS, count >= after and now or refusals and refusals.keep or now + forgetMs, pack('<I4', count))
  if count < after then return end
  local ms = math.min(max(last and round(unpackAt('<I6', last.body, 7) * growth) or 0, forMs), maxMs)
  setSection(LOCKOUT, now + ms + forgetMs, pack('<i6I6', now, ms))
  giveBack(limits, others, huge, true, now)
  return now + ms
end

-- Whether a lockout has wiped a charge of this time already.
local function isWiped(chargedAt, now)
  local last = sectionAt(LOCKOUT, now)
  return last and chargedAt <= unpackAt('<i6', last.body)
end

-- A lockout that ends early is forgotten as much earlier.
local function cutLockout(blockedUntil, now)
  local last = sectionAt(LOCKOUT, now)
  if not last then return end
  local lockedAt, ms = unpackAt('<i6I6', last.body)
  if blockedUntil == lockedAt + ms then last.keep = last.keep - max(0, blockedUntil - now) end
end

local function setOverride(durationMs, overrides, now)
  local parts = {}
  for index, limit in ipairs(overrides) do
    parts[index] = pack('<I6I7I7', limit[1], math.min(limit[2], UNLIMITED), math.min(limit[3], UNLIMITED))
  end
  setSection(OVERRIDE, #parts > 0 and math.min(now + durationMs, FOREVER) or now, table.concat(parts))
end

-- Replaces the sizes that follow input[maxima]. If an override holds, gives the maxima as they were, and its end.
local function applyOverride(limits, input, maxima, now)
  local override = sectionAt(OVERRIDE, now)
  if not override then return false end
  local usual = { from = override.keep == FOREVER and huge or override.keep }
  for index, w in ipairs(limits) do
    usual[index] = input[maxima + index]
    for at = 1, #override.body, OVERRIDE_SIZE do
      local name, rate, maximum = unpackAt('<I6I7I7', override.body, at)
      if name == w.limit[1] then
        if not (w.algorithm and w.algorithm.setSizes) then maximum = rate end
        input[maxima + index] = maximum < UNLIMITED and maximum or huge
        if limits.hasRates then input[maxima + #limits + index] = rate < UNLIMITED and rate or huge end
      end
    end
  end
  return usual
end
`;
