/**
 * Reads and writes a tenant's value, in the format that docs/maintainers/formats.md describes. One tenant is open at a
 * time: the windows of the caller's limits, and the `others` that another configuration or release wrote.
 *
 * Opening checks what takes no walk over a window's past. The rest is checked by whatever walks it.
 */
export const VALUE: string = `
local VERSION, WINDOW, BLOCK, FOREVER = 1, 1, 2, 140737488355327
-- An algorithm without segments keeps a packed row, in a section whose kind is its form.
local FIRST_ROW_FORM = 3
local REFUSALS, LOCKOUT, OVERRIDE, OVERRIDE_SIZE, UNLIMITED = 64, 65, 66, 20, 9e15
-- A configuration that is quiet for a moment has not left yet.
local GRACE_MS = 600000
local MOST_OTHER_WINDOWS, MOST_SEGMENTS, LONGEST_WINDOW_MS = 48, 100000, 3155760000000
local generation, blockedUntil, others
-- Each is false, or the operation's: the windows that it leaves out, its lockout, and the maxima after an override.
local skipped, lockout, usual

local function ownWindow(limits, id)
  for index = 1, #limits do
    if limits[index].id == id then return limits[index] end
  end
end

local function open(limits, value, now)
  generation, blockedUntil, others, standing = false, false, false, false
  local at, size = 6, 0
  if value then
    local version
    version, generation = unpackAt('<BI4', value)
    if version ~= VERSION then error('unknown version') end
    size = #value
  end
  for index = 1, #limits do limits[index].found = false end
  while at <= size do
    local kind, length, keep, body = unpackAt('<BI3i6', value, at)
    local after = body + length
    if after > size + 1 then error('cut short') end
    if kind == BLOCK then
      blockedUntil = keep
    elseif kind >= WINDOW and kind <= LAST_FORM then
      local id, stamp, used, newest, amount, extra, past, row
      if kind == WINDOW then
        id, stamp, used, newest, amount, extra, past = unpackAt('<c16i6I7i7I7Bc0', value, body)
        if past > after or (after - past) % ENTRY_SIZE ~= 0 then error('cut short') end
      else
        if length ~= 22 and length ~= 22 + algorithmOf(kind).rowSize then error('cut short') end
        id, stamp = unpackAt('<c16i6', value, body)
        used, newest, amount, extra, past, row = 0, 0, 0, '', after, sub(value, body + 22, after - 1)
      end
      local w = ownWindow(limits, id)
      if w and stamp >= (w.limit[7] or stamp) then
        w.found = true
      else
        local name, ms, segments, form = unpackAt('<I6I6I3B', id)
        if ms < 1 or ms > LONGEST_WINDOW_MS or segments > MOST_SEGMENTS or segments > ms * 1000 or form > LAST_FORM
          or (segments == 0) ~= (form >= FIRST_ROW_FORM) or form == APPROXIMATE_WINDOW and segments ~= 1 then
          error('damaged')
        end
        w, others = newWindow(name, ms, segments, form), others or {}
        others[#others + 1] = w
      end
      w.stamp, w.keep, w.used, w.newest, w.amount, w.extra = stamp, keep, used, newest, amount, extra
      w.past = past < after and sub(value, past, after - 1) or ''
      if row then
        w.row = row
        if w.algorithm ~= algorithmOf(kind) then error('damaged') end
      elseif w.segments == 0 or extra ~= '' and #extra < 12 or used > LARGEST_USED or amount > used
        or (amount == used) ~= (past == after) or used > 0 and (amount == 0 or (newest + w.span) * w.ms / w.segments > FOREVER) then
        error('damaged')
      end
    elseif kind >= REFUSALS and kind <= OVERRIDE then
      if length ~= (kind == REFUSALS and 4 or kind == LOCKOUT and 12 or length - length % OVERRIDE_SIZE) then error('damaged') end
      standing = standing or {}
      standing[kind] = { keep = keep, body = sub(value, body, after - 1) }
    else
      others = others or {}
      others[#others + 1] = { keep = keep, text = sub(value, at, after - 1) }
    end
    at = after
  end
  local inherited = false
  for index = 1, #limits do
    local w = limits[index]
    if not w.found then
      w.stamp, w.keep, w.used, w.newest, w.amount, w.extra, w.past = now, now, 0, 0, 0, '', ''
      if w.segments == 0 then w.row = '' end
      if others and seldom().inherit(w, others, now) then inherited = true end
    end
    if w.algorithm then w.algorithm.measure(w, now) else expire(w, now) end
  end
  if others then
    for _, w in ipairs(others) do
      if w.algorithm then w.algorithm.measure(w, now) elseif w.id then expire(w, now) end
    end
  end
  return inherited
end

local function sectionOf(w)
  if w.segments == 0 then return pack('<BI3i6c16i6c0', w.id:byte(16), 22 + #w.row, w.keep, w.id, w.stamp, w.row) end
  local extra, past = w.extra, w.past
  return pack('<BI3i6c16i6I7i7I7Bc0c0', WINDOW, 44 + #extra + #past, w.keep,
    w.id, w.stamp, w.used, w.newest, w.amount, #extra, extra, past)
end

-- Gives the open tenant's value, and the time until which any of it matters.
local function close(limits, now)
  local value, keep = pack('<BI4', VERSION, generation), now
  for index = 1, #limits do
    local w = limits[index]
    if now > w.stamp then w.stamp = now end
    if w.limit[8] then w.stamp = max(w.stamp, w.limit[8]) end
    if w.used > 0 and w.segments > 0 then
      local emptyAt = startOf(w, w.newest + w.span)
      if emptyAt > w.keep then w.keep = emptyAt end
    end
    if w.extra ~= '' then
      local retryAt, overstepAt = unpackAt('<i6i6', w.extra)
      w.keep = max(w.keep, retryAt, overstepAt)
    end
    if w.keep > keep then keep = w.keep end
    value = value .. sectionOf(w)
  end
  if blockedUntil and blockedUntil > now then
    value, keep = value .. pack('<BI3i6', BLOCK, 0, blockedUntil), max(keep, blockedUntil)
  end
  for kind = REFUSALS, standing and OVERRIDE or 0 do
    local section = standing[kind]
    if section and section.keep > now then
      value, keep = value .. pack('<BI3i6c0', kind, #section.body, section.keep, section.body), max(keep, section.keep)
    end
  end
  if others then
    -- Each writer puts its own windows first, so those past the bound are the longest out of use.
    local room, parts = MOST_OTHER_WINDOWS, { value }
    for _, other in ipairs(others) do
      if other.keep + GRACE_MS > now and not ownWindow(limits, other.id) and (other.text or room > 0) then
        parts[#parts + 1], keep = other.text or sectionOf(other), max(keep, other.keep)
        if other.id then room = room - 1 end
      end
    end
    value = table.concat(parts)
  end
  return value, keep
end

-- Other configurations' windows are charged too, so that a rolling deploy shares one budget.
local function chargeAll(limits, amount, now)
  for index = 1, #limits do
    local w = limits[index]
    if not (skipped and skipped[w]) then
      if w.algorithm then w.algorithm.charge(w, amount, now) else charge(w, amount, now) end
    end
  end
  if others then
    for _, w in ipairs(others) do
      if w.id and not (skipped and skipped[w]) then
        if w.algorithm then w.algorithm.charge(w, amount, now) else charge(w, amount, now) end
      end
    end
  end
end
`;
