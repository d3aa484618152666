/** The plain path takes a sliding window, whose form is 0 or, if strict, 1. Its segments must be of whole milliseconds. */
export function suitsPlainPath(form: number, windowMs: number, segments: number): boolean {
  return form <= 1 && windowMs % segments === 0;
}

/**
 * The usual decision: a charge that fits one sliding window, for a tenant whose value holds that window and nothing
 * else. It works on the packed value and makes no table or function, which is where the general path spends its
 * time. It must write the very same bytes as that, and leaves to it everything from the first charge of another kind.
 *
 * Each charge is one byte of `packed`, the index of its key. With `NEW_TERMS` added, its terms follow: the limit's
 * name, window and grid, the amount, the maximum and the time. Otherwise they are those of the charge before.
 */
export const PLAIN: string = `
-- The header and one window's section up to its past, for reading; and with the past, for writing. Each field takes
-- time, so the kind is read as one with the length, and the newest amount with the length of a penalty record.
local PLAIN_VALUE, PLAIN_WHOLE, PLAIN_SIZE = '<BI4I4i6I6I6I4i6I7i7I8', '<BI4I4i6I6I6I4i6I7i7I8c0', 59
-- Within a segment, all before the stamp stays as it is.
local SAME_HEAD = '<c31i6I7i7I8c0'
local name, ms, grid, amount, maximum, given, now, span, segment, emptyAt, lifeText
while cursor <= #packed do
  local key = packed:byte(cursor)
  cursor = cursor + 1
  if key > NEW_TERMS then
    local a, b, c, d, e, f
    name, a, ms, b, grid, c, amount, d, maximum, e, given, f, cursor = unpackAt('<I7I7I7I7I7I7I7I7I7I7I7I7', packed, cursor)
    name, ms, grid = name + 128 * a, ms + 128 * b, grid + 128 * c
    amount, maximum, given = amount + 128 * d, maximum + 128 * e, given + 128 * f
    -- The grid is the number of segments, with the form above it.
    local segments = grid % WRAP
    local stepMs = ms / segments
    key, now, span = key - NEW_TERMS, given > 0 and given - TIME_OFFSET or clock, segments + (grid - segments) / WRAP
    segment = (now - now % stepMs) / stepMs
    emptyAt, lifeText = (segment + span) * stepMs, false
  end
  local value, isSameSegment = values[key], false
  local generation, stamp, used, inNewest, past, oldest = 0, now, 0, 0, '', segment
  if value then
    local valueSize = #value
    if valueSize < PLAIN_SIZE or (valueSize - PLAIN_SIZE) % ENTRY_SIZE ~= 0 then break end
    local version, section, keep, storedName, storedMs, storedGrid, newest
    version, generation, section, keep, storedName, storedMs, storedGrid, stamp, used, newest, inNewest = unpackAt(PLAIN_VALUE, value)
    if version ~= VERSION or section ~= WINDOW + 256 * (valueSize - 15) or storedName ~= name or storedMs ~= ms or storedGrid ~= grid
      or keep > emptyAt or newest > segment or inNewest == 0 or inNewest > used or used > LARGEST_USED
      or (inNewest == used) ~= (valueSize == PLAIN_SIZE) then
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
    isSameSegment = keep == emptyAt
  else
    generation = (micros + count + 1) % GENERATIONS
  end
  used = used + amount
  if used > maximum then break end
  -- Within a segment, the key expires when it did before.
  local life = isSameSegment and given == 0 and (lives[key] or SAME_LIFE)
  if not (life or lifeText) then lifeText = string.format('%d', emptyAt - now + (given > 0 and GRACE_MS or 1000)) end
  inNewest = inNewest + amount
  if isSameSegment and #value == PLAIN_SIZE + #past then
    values[key] = pack(SAME_HEAD, value, stamp, used, segment, inNewest, past)
  else
    values[key] = pack(PLAIN_WHOLE, VERSION, generation, WINDOW + 256 * (44 + #past), emptyAt, name, ms, grid, stamp, used, segment, inNewest, past)
  end
  lives[key] = life or lifeText
  reply[2 * count + 3] = PLAIN_ANSWER - (maximum - used)
  reply[2 * count + 4] = (oldest + span - segment) * GENERATIONS + generation
  count = count + 1
end
`;
