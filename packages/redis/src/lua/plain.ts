/**
 * The usual decision: a charge that fits one sliding window, for a tenant whose value holds that window and nothing
 * else. It works on the packed value and makes no table or function, which is where the general path spends its
 * time. It must write the very same bytes as that, and stops at the first operation of any other kind.
 */
export const PLAIN: string = `
-- The header and one window's section up to its past, for reading; and with the past, for writing.
local PLAIN_VALUE, PLAIN_WHOLE, PLAIN_SIZE = '<BI4BI3i6c16i6I7i7I7B', '<BI4BI3i6c16i6I7i7I7xc0', 59
-- What follows from an operation's limits and time, and is nearly always the same for the next one.
local shapeAt, shapeTime, id, span, stepMs, segment, emptyAt, lifeText
while at <= size and serial > 0 do
  local limitsAt, given = input[at + 2], input[at + 3]
  if input[at] > WAIT then break end
  local now = given or clock
  if limitsAt ~= shapeAt or now ~= shapeTime then
    if type(limitsAt) ~= 'number' then limitsAt = at + 2 end
    local limits = input[limitsAt]
    local limit = limits[1]
    local ms, segments, form = limit[2], limit[3], limit[4]
    -- A limit that an update has changed has a history, in its eighth field.
    if limits[2] or form > STRICT or limit[8] or ms % segments ~= 0 then break end
    shapeAt, shapeTime, id = limitsAt, now, pack('<I6I6I3B', limit[1], ms, segments, form)
    span, stepMs = segments + form, ms / segments
    segment = (now - now % stepMs) / stepMs
    emptyAt, lifeText = (segment + span) * stepMs, false
  end
  local key, amount, maximum = input[at + 1], input[at + 4], input[at + 6]
  local value, life = values[key], false
  local generation, keep, stamp, used, inNewest, past, oldest = 0, emptyAt, now, 0, 0, '', segment
  if value then
    local valueSize = #value
    if valueSize < PLAIN_SIZE or (valueSize - PLAIN_SIZE) % ENTRY_SIZE ~= 0 then break end
    local version, kind, length, storedId, newest, extraSize
    version, generation, kind, length, keep, storedId, stamp, used, newest, inNewest, extraSize = unpackAt(PLAIN_VALUE, value)
    if version ~= VERSION or kind ~= WINDOW or length ~= valueSize - 15 or storedId ~= id or extraSize > 0 or keep > emptyAt
      or newest > segment or inNewest == 0 or inNewest > used or used > LARGEST_USED or (inNewest == used) ~= (valueSize == PLAIN_SIZE) then
      break
    end
    if stamp < now then stamp = now end
    if newest + span <= segment then
      used, inNewest = 0, 0
    else
      local from = PLAIN_SIZE + 1
      oldest = newest
      while from < valueSize do
        local low, inEntry = unpackAt(ENTRY, value, from)
        local entry = newest - (newest - low) % WRAP
        if entry + span > segment then
          oldest, past = entry, sub(value, from)
          break
        end
        used, from = used - inEntry, from + ENTRY_SIZE
      end
      if used < inNewest or (used == inNewest) ~= (past == '') then break end
      if newest < segment then past, inNewest = past .. pack(ENTRY, newest % WRAP, inNewest), 0 end
    end
    -- Within a segment, the key expires when it did before.
    if keep == emptyAt and not given then life = lives[key] or SAME_LIFE end
  else
    generation = (micros + count + 1) % GENERATIONS
  end
  used = used + amount
  if amount == 0 or input[at + 5] > 0 or used > maximum or maximum > LARGEST_USED then break end
  if not (life or lifeText) then lifeText = string.format('%d', emptyAt - now + (given and GRACE_MS or 1000)) end
  values[key] = pack(PLAIN_WHOLE, VERSION, generation, WINDOW, 44 + #past, emptyAt, id, stamp, used, segment, inNewest + amount, past)
  lives[key] = life or lifeText
  reply[2 * count + 3] = PLAIN_ANSWER - (maximum - used)
  reply[2 * count + 4] = (oldest + span - segment) * GENERATIONS + generation
  at, count = at + 7, count + 1
end
`;
