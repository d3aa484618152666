import { PLACE_IN_LINE_MS } from "@loadgate/core/internal";
import { defineScript, type Script } from "../script.js";

/** Key kinds. The digit is the version of the stored format, so that two formats never share a key. */
export const TENANT_KIND = "s1";
export const OVERALL_KIND = "o1";

// Each process has one field of the hash: "<held>:<lease end>:<in line since>:<place end>".
const READ_FIELDS = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local fields = redis.call('HGETALL', KEYS[1])
local function parse(value)
  local held, ends, since, place = string.match(value, '^(%d+):(%d+):(%d+):(%d+)$')
  if not held then error('The key ' .. KEYS[1] .. ' holds something other than Loadgate slots') end
  return tonumber(held), tonumber(ends), tonumber(since), tonumber(place)
end
`;

/**
 * Records what a process holds, renews its lease and grants it more. Counts are totals and never changes,
 * so running it twice does no harm.
 *
 * Arguments: holder, limit, lease in ms, held, wanted, and 1 to stand in line. Returns how many it granted.
 */
export const SYNC: Script = defineScript(`${READ_FIELDS}
local holder, free, held, wanted = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[4]), tonumber(ARGV[5])
local ownSince, lastEnd, line = math.huge, 0, {}
for index = 1, #fields, 2 do
  local count, ends, since, place = parse(fields[index + 1])
  if fields[index] == holder then
    if place > now then ownSince = since end
  elseif ends <= now then
    redis.call('HDEL', KEYS[1], fields[index])
  else
    free = free - count
    lastEnd = math.max(lastEnd, ends)
    if place > now then line[#line + 1] = since end
  end
end
-- One slot is kept for each process that has waited longer, so a busy one cannot keep taking its own back.
for _, since in ipairs(line) do
  if since < ownSince then free = free - 1 end
end
local granted = math.max(0, math.min(wanted, free - held))
local ends, since, place = 0, 0, 0
if held + granted > 0 then ends = now + tonumber(ARGV[3]) end
if granted < wanted and ARGV[6] == '1' then
  since = time[1] * 1000000 + time[2]
  if granted == 0 and ownSince < math.huge then since = ownSince end
  place = now + ${PLACE_IN_LINE_MS}
  if ends == 0 then ends = place end
end
if ends == 0 then
  redis.call('HDEL', KEYS[1], holder)
else
  redis.call('HSET', KEYS[1], holder, string.format('%.0f:%.0f:%.0f:%.0f', held + granted, ends, since, place))
  redis.call('PEXPIRE', KEYS[1], string.format('%.0f', math.max(lastEnd, ends) - now))
end
return granted
`);

/** Returns the slots that processes other than the holder in the first argument hold. */
export const COUNT_OTHERS: Script = defineScript(`${READ_FIELDS}
local total = 0
for index = 1, #fields, 2 do
  local count, ends = parse(fields[index + 1])
  if ends > now and fields[index] ~= ARGV[1] then total = total + count end
end
return total
`);
