/** Fills a window that a tenant's value lacks from one of another shape, as `update` does in memory. */
export const INHERIT: string = `
-- Each amount goes to the latest time it can have had when the shape changed.
local function reshape(amounts, from, to, changedAt, now)
  local moved = {}
  local firstBefore, firstAfter = indexAt(from, changedAt) - from.span, indexAt(to, changedAt) - to.span
  for segment, amount in pairs(amounts) do
    local latest = math.max(changedAt, startOf(from, segment))
    local target = indexAt(to, math.min(now, latest, startOf(from, segment + 1) - 1))
    if segment > firstBefore and target > firstAfter then moved[target] = (moved[target] or 0) + amount end
  end
  return moved
end

local function stepsOf(w)
  local limit = w.limit
  return limit[6] or { { limit[1], limit[2], limit[3], limit[4] } }
end

local function windowOf(step)
  return newWindow(step[1], step[2], step[3], step[4])
end

local function findAncestor(steps, others)
  for index = #steps - 1, 1, -1 do
    local id = windowOf(steps[index]).id
    for _, other in ipairs(others) do
      if other.id == id and other.stamp >= (steps[index][5] or -math.huge) then return other, index end
    end
  end
end

-- The same limit, as a process with another configuration last wrote it.
local function findNamesake(step, others)
  local name, found = pack('<I6', step[1]), nil
  local stamp = step[5] or -math.huge
  for _, other in ipairs(others) do
    if other.id and sub(other.id, 1, 6) == name and other.stamp >= stamp then
      found, stamp = other, other.stamp
    end
  end
  return found
end

-- One of the two has no segments, so all that is in use moves at once.
local function convert(w, source, now)
  if source.algorithm then source.algorithm.measure(source, now) else expire(source, now) end
  if w.row then w.algorithm.adopt(w, source, now) else charge(w, source.used - source.uncounted, now) end
  return true
end

local function inherit(w, others, now)
  local steps = stepsOf(w)
  local source, from = findAncestor(steps, others)
  source = source or findNamesake(steps[1], others)
  if not source then return false end
  if w.row or source.row then return convert(w, source, now) end
  local amounts, shape, extra = amountsOf(source), source, source.extra
  local function become(next, changedAt)
    if next.segments == 0 then return end
    if sub(next.id, 7) ~= sub(shape.id, 7) then
      amounts = reshape(amounts, shape, next, math.min(changedAt, now), now)
    end
    shape = next
  end
  if from then
    for index = from + 1, #steps do
      become(windowOf(steps[index]), steps[index][6])
      if not steps[index][7] then extra = '' end
    end
  else
    local writtenAt = source.stamp
    for _, other in ipairs(others) do writtenAt = math.max(writtenAt, other.stamp or writtenAt) end
    become(w, writtenAt)
  end
  local first = indexAt(w, now) - w.span + 1
  for segment in pairs(amounts) do
    if segment < first then amounts[segment] = nil end
  end
  setAmounts(w, amounts)
  w.extra = extra
  return true
end

-- The time of the oldest charge that the window can still hold.
local function horizonOf(w, now)
  local steps = stepsOf(w)
  local horizon = steps[1][6] or -math.huge
  for index, step in ipairs(steps) do
    local shape = index < #steps and windowOf(step) or w
    local last = index < #steps and steps[index + 1][6] or now
    horizon = math.max(horizon, shape.segments == 0 and last or startOf(shape, indexAt(shape, last) - shape.span + 1))
  end
  return horizon
end
`;
