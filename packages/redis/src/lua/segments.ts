/** Changes to a window's past, made on its unpacked form: a map from segment to amount. */
export const SEGMENTS: string = `
local function amountsOf(w)
  local amounts, left, last = {}, w.used, w.newest - w.span
  for at = 1, w.used > 0 and #w.past + 1 or 0, ENTRY_SIZE do
    local segment, amount = entryAt(w, at)
    if segment <= last then error('damaged') end
    amounts[segment], left, last = amount, left - amount, segment
  end
  if left ~= 0 then error('damaged') end
  return amounts
end

local function segmentsIn(amounts)
  local segments = {}
  for segment, amount in pairs(amounts) do
    if amount > 0 then segments[#segments + 1] = segment end
  end
  table.sort(segments)
  return segments
end

local function setAmounts(w, amounts)
  local segments, entries, used = segmentsIn(amounts), {}, 0
  for index, segment in ipairs(segments) do
    used = used + amounts[segment]
    if index < #segments then entries[index] = pack(ENTRY, segment % WRAP, amounts[segment]) end
  end
  w.oldest, w.newest = segments[1] or 0, segments[#segments] or 0
  w.used, w.amount, w.past = used, amounts[w.newest] or 0, table.concat(entries)
end

local function takeNewest(w, amount)
  local amounts = amountsOf(w)
  local segments = segmentsIn(amounts)
  for index = #segments, 1, -1 do
    local taken = math.min(amount, amounts[segments[index]])
    amounts[segments[index]], amount = amounts[segments[index]] - taken, amount - taken
  end
  setAmounts(w, amounts)
  -- Nothing is left of any fine, and the retry time last given no longer holds.
  if w.used == 0 then w.extra = '' end
end

-- Load that is stamped in the future counts as charged now.
local function rewind(w, now)
  local amounts, current = amountsOf(w), indexAt(w, now)
  for _, segment in ipairs(segmentsIn(amounts)) do
    if segment > current then amounts[current], amounts[segment] = (amounts[current] or 0) + amounts[segment], 0 end
  end
  setAmounts(w, amounts)
  if w.algorithm then w.algorithm.measure(w, now) end
end

local function takeBack(w, amount, first, last)
  local amounts = amountsOf(w)
  for _, segment in ipairs(segmentsIn(amounts)) do
    if segment >= first and segment <= last then
      local taken = math.min(amount, amounts[segment])
      amounts[segment], amount = amounts[segment] - taken, amount - taken
    end
  end
  setAmounts(w, amounts)
end
`;
