/**
 * The sliding window, which must equal the core's to the last digit. A window is a table with its shape
 * (`ms`, `segments`, `span`) and its state: `used`, the `newest` segment and its `amount`, and the `past`
 * ones, which stay packed because the usual decision reads only the first.
 *
 * The other algorithms use the same table. They have their functions in `algorithm`, and leave `uncounted` out of `used`.
 */
export const WINDOW: string = `
local ENTRY, ENTRY_SIZE, WRAP, LARGEST_USED = '<I3I7', 10, 16777216, 8e15

local algorithmOf

-- A table grows at its 17th field, which the usual decision would feel.
local function newWindow(name, ms, segments, form)
  return {
    id = pack('<I6I6I3B', name, ms, segments, form), ms = ms, segments = segments, span = form == LOOSE and segments or segments + 1,
    used = 0, newest = 0, amount = 0, past = '', oldest = 0, stamp = 0, keep = 0, extra = '',
    limit = false, found = false, uncounted = 0, algorithm = form > STRICT and algorithmOf(form),
  }
end

-- A remainder is one instruction, where floor is a call.
local function indexAt(w, time)
  local ms, segments = w.ms, w.segments
  local rest = time % ms
  local scaled = rest * segments
  return (time - rest) / ms * segments + (scaled - scaled % ms) / ms
end

local function startOf(w, index)
  local ms, segments = w.ms, w.segments
  if ms % segments == 0 then return index * (ms / segments) end
  local windows = floor(index / segments)
  return windows * ms + math.ceil((index - windows * segments) * ms / segments)
end

local function entryAt(w, at)
  if at > #w.past then return w.newest, w.amount end
  local low, amount = unpackAt(ENTRY, w.past, at)
  return w.newest - (w.newest - low) % WRAP, amount
end

local function expire(w, now)
  if w.used == 0 then return 0 end
  local first = indexAt(w, now) - w.span + 1
  if w.newest < first then
    w.used, w.amount, w.past = 0, 0, ''
    return 0
  end
  local at = 1
  local segment, amount = entryAt(w, at)
  while segment < first do
    w.used, at = w.used - amount, at + ENTRY_SIZE
    segment, amount = entryAt(w, at)
  end
  if at > 1 then
    w.past = sub(w.past, at)
    if w.used < w.amount or (w.used == w.amount) ~= (w.past == '') then error('damaged') end
  end
  w.oldest = segment
  return w.used
end

-- While the clock is a little behind, charges stay in the newest segment, so nothing is freed early.
local function currentOf(w, now)
  local segment = indexAt(w, now)
  return segment < w.newest and w.used > 0 and w.newest or segment
end

local function charge(w, amount, now)
  if amount > LARGEST_USED - w.used then amount = LARGEST_USED - w.used end
  if amount <= 0 then return end
  local segment = currentOf(w, now)
  if w.used == 0 then
    w.oldest, w.newest = segment, segment
  elseif segment > w.newest then
    w.past, w.newest, w.amount = w.past .. pack(ENTRY, w.newest % WRAP, w.amount), segment, 0
  end
  w.amount, w.used = w.amount + amount, w.used + amount
end

local function timeOfLevel(w, level, now)
  local used, at = w.used, 1
  if used <= level then return now end
  while true do
    local segment, amount = entryAt(w, at)
    if segment < w.oldest then error('damaged') end
    used, at = used - amount, at + ENTRY_SIZE
    if used <= level or segment == w.newest then return startOf(w, segment + w.span) end
  end
end

local function timeOfReset(w, pending, maximum, now)
  if w.algorithm then return w.algorithm.timeOfReset(w, pending, maximum, now) end
  if w.used == 0 then return pending > 0 and startOf(w, indexAt(w, now) + w.span) or now end
  if w.used <= maximum then return startOf(w, w.oldest + w.span) end
  return timeOfLevel(w, maximum - 1, now)
end
`;
