/** The penalty rules. A window's `extra` holds the retry time last given and the next overstep's time. */
export const PENALTIES: string = `
-- As in JavaScript. Adding a half first would round some doubles wrongly.
local function round(number)
  local whole = floor(number)
  return number - whole >= 0.5 and whole + 1 or whole
end

-- Visits the parts of a fine that is spread evenly up to the newest segment, which gets the odd thousandths.
local function eachPart(amount, segments, newest, visit)
  local share = floor(amount / segments)
  if amount > 0 then visit(newest, amount - share * (segments - 1)) end
  for back = 1, share > 0 and segments - 1 or 0 do visit(newest - back, share) end
end

-- Fines a refusal. Gives the kind of fine, or nil for none, and the amount that it added.
local function judge(w, amount, maximum, now)
  local overstep, overstepSegments, overhead, overheadSegments, cap = unpack(w.limit[5])
  local retryAt, overstepAt = 0, 0
  if w.extra ~= '' then retryAt, overstepAt = unpackAt('<i6i6', w.extra) end
  local allowance = round(maximum * cap)
  if allowance / maximum > cap then allowance = allowance - 1 end
  local room = max(0, math.min(maximum + allowance, LARGEST_USED) - w.used)
  local isEarly, current = retryAt ~= 0 and now < retryAt, currentOf(w, now)
  -- Unpacked only for a refusal that changes them.
  local amounts = false
  local function add(segment, part)
    amounts = amounts or amountsOf(w)
    amounts[segment] = (amounts[segment] or 0) + part
  end
  local function take(segment, most)
    amounts = amounts or amountsOf(w)
    local taken = math.min(most, amounts[segment] or 0)
    add(segment, -taken)
    return taken
  end

  local kind, fine, due = nil, 0, 0
  if overstepAt == 0 or now >= overstepAt then
    if not isEarly then due = math.min(round(maximum * overstep), room) end
    if due > 0 then kind, fine = OVERSTEP, due end
  elseif isEarly and indexAt(w, overstepAt - w.ms) < indexAt(w, now) then
    eachPart(round(maximum * overstep), overstepSegments, indexAt(w, overstepAt - w.ms), function(segment, part)
      due = due + take(segment, part)
    end)
  end
  if due > 0 then overstepAt = now + w.ms end
  eachPart(due, overstepSegments, current, add)

  if isEarly then
    local full = round(amount * overhead)
    fine = math.min(full, room)
    local charged = fine
    if charged < full and (amounts or w.oldest < current) then
      amounts = amounts or amountsOf(w)
      for _, segment in ipairs(segmentsIn(amounts)) do
        if segment < current then charged = charged + take(segment, full - charged) end
      end
    end
    eachPart(charged, overheadSegments, current, add)
    if charged > 0 then kind = OVERHEAD end
  end
  if amounts then setAmounts(w, amounts) end
  w.extra = pack('<i6i6', timeOfLevel(w, maximum - amount, now), overstepAt) .. sub(w.extra, 13)
  return kind, fine
end
`;
