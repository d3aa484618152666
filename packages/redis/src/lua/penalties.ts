/** The penalty rules. A window's `extra` holds the retry time last given and the next overstep's time. */
export const PENALTIES: string = `
-- As in JavaScript. Adding a half first would round some doubles wrongly.
local function round(number)
  local whole = floor(number)
  return number - whole >= 0.5 and whole + 1 or whole
end

-- Fines a refusal. Gives the kind of fine, or nil for none, and its amount.
local function judge(w, amount, maximum, now)
  local overstep, overstepSegments, overhead, overheadSegments, cap = unpack(w.limit[5])
  local retryAt, overstepAt = 0, 0
  if w.extra ~= '' then retryAt, overstepAt = unpackAt('<i6i6', w.extra) end
  local allowance = round(maximum * cap)
  if allowance / maximum > cap then allowance = allowance - 1 end
  local room = math.min(maximum + allowance, LARGEST_USED) - w.used
  local isEarly = retryAt ~= 0 and now < retryAt
  local fine = math.min(round(isEarly and amount * overhead or maximum * overstep), room)
  local kind = nil
  if fine > 0 and isEarly then
    kind = OVERHEAD
    spread(w, fine, overheadSegments, now)
  elseif fine > 0 and (overstepAt == 0 or now >= overstepAt) then
    kind, overstepAt = OVERSTEP, now + w.ms
    spread(w, fine, overstepSegments, now)
  end
  w.extra = pack('<i6i6', timeOfLevel(w, maximum - amount, now), overstepAt) .. sub(w.extra, 13)
  return kind, fine
end
`;
