import { LARGEST_SKEW_MS } from "@loadgate/core/internal";
import {
  CALL_LIFE_MS,
  EXTENDED,
  FINES,
  FLAGS,
  GENERATIONS,
  INFINITE,
  NEW_TERMS,
  OPERATIONS,
  PLAIN_ANSWER,
  REASONS,
  TIME_OFFSET,
  UNREADABLE,
} from "../protocol.js";
import { defineScript, type Script } from "../script.js";
import { APPROXIMATE_WINDOW } from "./approximate-window.js";
import { CALENDAR_QUOTA } from "./calendar.js";
import { DECIDE } from "./decide.js";
import { EXACT } from "./exact.js";
import { INHERIT } from "./inherit.js";
import { MAINTENANCE } from "./maintenance.js";
import { PENALTIES } from "./penalties.js";
import { PLAIN } from "./plain.js";
import { SEGMENTS } from "./segments.js";
import { STANDING } from "./standing.js";
import { TOKEN_BUCKET } from "./token-bucket.js";
import { VALUE } from "./value.js";
import { WINDOW } from "./window.js";

const RECEIPT_LIFE_MS = 2 * CALL_LIFE_MS;

/**
 * KEYS are the tenants and then the call's receipt, so that a proxy which routes by the first key routes by a tenant.
 * ARGV[1] is packed: the call's serial number, or 0 for a call that must not write; the time at which it goes stale;
 * whether the client takes bytes; the number of operations; and the plain charges that they start with. ARGV[2] is read
 * only if those leave something to do. It is a JSON list, with each operation's code, key, limits (or where those were
 * first given), time (`false` for the server's) and arguments. Nothing is written until all have been worked out.
 *
 * A receipt holds a serial number, the time at which the receipt expires, whether the reply was bytes, and that reply.
 */
const OPENING = `
local pack, unpackAt, sub, call = struct.pack, struct.unpack, string.sub, redis.call
local packed, values, receiptAt = ARGV[1], call('MGET', unpack(KEYS)), #KEYS
local serial, serialTop, staleAt, staleTop, takesBytes, total, cursor = unpackAt('<I7I7I7I7BB', packed)
serial, staleAt = serial + 128 * serialTop, staleAt + 128 * staleTop
local receipt, lastSerial, receiptEnd = serial > 0 and values[receiptAt], 0, 0
if receipt then
  lastSerial, receiptEnd = unpackAt('<I6I6', receipt)
  if lastSerial == serial then
    if receipt:byte(13) == 1 then return sub(receipt, 14) end
    return cmsgpack.unpack(sub(receipt, 14))
  end
end
local time = call('TIME')
local micros = time[1] * 1000000 + time[2]
local clock = (micros - micros % 1000) / 1000
if lastSerial > serial or clock > staleAt then return { clock, 0 } end

-- Growing a table costs more than most steps here, so these start at the size of one decision.
local reply, lives, count = { clock, 2 * lastSerial, nil, nil }, { nil }, 0
`;

const GENERAL = `
local input = cjson.decode(ARGV[2])
-- A plain charge has seven items.
local at = 1 + 7 * count
while count < total do
  local code, key, limits, given = input[at], input[at + 1], input[at + 2], input[at + 3]
  if type(limits) == 'number' then limits = input[limits] end
  if not limits[1].limit then
    for index = 1, #limits do
      local limit = limits[index]
      limits[index] = newWindow(limit[1], limit[2], limit[3], limit[4])
      limits[index].limit = limit
      if limits[index].algorithm and limits[index].algorithm.setSizes then limits.hasRates = true end
    end
  end
  local now, value = given or clock, values[key]
  at, count = at + 4, count + 1
  for index = 1, code > EXTENDED and input[at + 6] and #limits or 0 do limits[index].arguments = input[at + 6][index] end
  local readable, changed = pcall(open, limits, value, now)
  skipped, lockout, usual = false, false, false
  if code > EXTENDED then
    if readable and input[at + 1] > 0 and generation == input[at + 3] then
      local leftOut = seldom().windowsIn(input[at + 4], limits, others)
      readable, changed = pcall(seldom().refund, limits, others, leftOut, input[at + 1], input[at + 2], now), true
    end
    skipped = readable and seldom().windowsIn(input[at], limits, others)
    code, lockout, at = code - EXTENDED, input[at + 5], at + 7
  end
  -- An operation takes over a microsecond, so a tenant that is forgotten never gets the same one again.
  generation = generation or (micros + count) % GENERATIONS
  -- The sizes follow the operation's own arguments: the maxima, then any rates, and after those a decision's flag.
  local width = (code <= PROBE or code == SET_OVERRIDE) and 2 or code == CORRECT and 3 or (code == SET_BLOCK or code == GIVE_BACK) and 1 or 0
  local maxima = at - 1 + width
  if code <= READ then
    width = width + (limits.hasRates and 2 * #limits + (code <= PROBE and 1 or 0) or #limits)
    if readable and not (code == CORRECT and input[at] < 0) then
      usual = standing and seldom().applyOverride(limits, input, maxima, now)
      for index = 1, limits.hasRates and #limits or 0 do
        local w = limits[index]
        local setSizes = w.row and w.algorithm.setSizes
        if setSizes then setSizes(w, input[maxima + #limits + index], input[maxima + index]) end
      end
    end
  end
  local replied = #reply
  if readable and code <= PROBE then
    local wasChanged = changed and code ~= PROBE
    readable, changed = pcall(decide, limits, code, input, at, now, reply)
    changed = changed or wasChanged
  elseif readable or code == RESET then
    reply[replied + 1] = 0
    if code == CORRECT and input[at] > 0 then
      chargeAll(limits, input[at], now)
      reply[replied + 2], changed = generation, true
    elseif code == CORRECT and value and generation == input[at + 2] then
      readable, changed = pcall(seldom().refund, limits, others, skipped or {}, -input[at], input[at + 1], now), true
    elseif code == READ then
      readable, changed = pcall(seldom().read, limits, input, maxima, blockedUntil, now, reply), false
    elseif code == SET_BLOCK then
      if standing then seldom().cutLockout(blockedUntil, now) end
      blockedUntil, changed = math.min(now + input[at], FOREVER), true
    elseif code == SET_OVERRIDE then
      readable, changed = pcall(seldom().setOverride, input[at], input[at + 1], now), true
    elseif code == GIVE_BACK then
      readable, changed = pcall(seldom().giveBack, limits, others, input[at], false, now), true
    elseif code == RESET or code == FORGIVE then
      standing = readable and standing and { [OVERRIDE] = standing[OVERRIDE] }
      generation, blockedUntil, others = (micros + count) % GENERATIONS, code == FORGIVE and blockedUntil, false
      readable, changed, limits = true, true, {}
    end
  end
  -- A damaged value fails its own operation, and not the others of the call.
  if not readable then
    for index = #reply, replied + 1, -1 do reply[index] = nil end
    reply[replied + 1] = UNREADABLE
  elseif changed and serial > 0 then
    local text, keep = close(limits, now)
    -- Keys expire by the server's clock, which a given one may lag behind.
    values[key], lives[key] = keep > now and text, string.format('%d', keep - now + (given and GRACE_MS or 1000))
  end
  at = at + width
end
`;

/** `lives` has the text of each changed key's time to live. */
const CLOSING = `
local SAME_LIFE = true
local hasWritten = false
for key = 1, receiptAt - 1 do
  local life = lives[key]
  if life then
    hasWritten = true
    if not values[key] then
      call('DEL', KEYS[key])
    elseif life == SAME_LIFE then
      call('SET', KEYS[key], values[key], 'KEEPTTL')
    else
      call('SET', KEYS[key], values[key], 'PX', life)
    end
  end
end
if hasWritten then reply[2] = reply[2] + 1 end
-- Doubles are quicker than a list to return, to keep and to read, but Lua unpacks only so many numbers at once.
local size = #reply
local bytes = takesBytes == 1 and size <= 1000 and pack(size == 4 and '<dddd' or '<' .. string.rep('d', size), unpack(reply))
if hasWritten then
  -- The receipt must outlast the call, and setting an expiry costs more than keeping one.
  local lasts = receiptEnd > staleAt + 1000
  receipt = pack('<I6I6B', serial, lasts and receiptEnd or clock + ${RECEIPT_LIFE_MS}, bytes and 1 or 0) .. (bytes or cmsgpack.pack(reply))
  if lasts then
    call('SET', KEYS[receiptAt], receipt, 'KEEPTTL')
  else
    call('SET', KEYS[receiptAt], receipt, 'PX', '${RECEIPT_LIFE_MS}')
  end
end
return bytes or reply
`;

const SOURCE = `${OPENING}${PLAIN}
if count < total then
local floor, max, huge = math.floor, math.max, math.huge
${WINDOW}
local standing
-- Redis runs a script from the top on every call, so functions that few calls need are made on demand.
local made = false
local function seldom()
  if made then return made end
  ${SEGMENTS}${INHERIT}${PENALTIES}${STANDING}${MAINTENANCE}
  made = {
    rewind = rewind, inherit = inherit, judge = judge, windowsIn = windowsIn, refund = refund, read = read, giveBack = giveBack,
    countRefusal = countRefusal, cutLockout = cutLockout, setOverride = setOverride, applyOverride = applyOverride,
  }
  return made
end
local algorithms = false
function algorithmOf(form)
  if not algorithms then
    ${EXACT}${APPROXIMATE_WINDOW}${TOKEN_BUCKET}${CALENDAR_QUOTA}
    algorithms = { [APPROXIMATE_WINDOW] = approximate, [TOKEN_BUCKET] = bucket, [CALENDAR] = quota }
  end
  return algorithms[form]
end
${VALUE}${DECIDE}${GENERAL}
end
${CLOSING}`;

/** The algorithms by the `redisForm` of their encodings: the two kinds of sliding window, then the others. */
const FORMS = ["loose", "strict", "approximate-window", "token-bucket", "calendar"];

const { block, override, ...operations } = OPERATIONS;
const CONSTANTS: Readonly<Record<string, number>> = Object.fromEntries(
  [
    ...Object.entries({
      ...operations,
      ...FLAGS,
      SET_BLOCK: block,
      SET_OVERRIDE: override,
      EXTENDED,
      INFINITE,
      UNREADABLE,
      GENERATIONS,
      LARGEST_SKEW_MS,
      PLAIN_ANSWER,
      NEW_TERMS,
      TIME_OFFSET,
      LAST_FORM: FORMS.length - 1,
    }),
    ...[REASONS, FINES, FORMS].flatMap((names) => names.map((name, code) => [name, code] as const)),
  ].map(([name, code]) => [name.toUpperCase().replace("-", "_"), code]),
);

/** Lua has no constants, and each captured local costs an allocation on every call. */
function inlineConstants(source: string): string {
  const constants: Record<string, string | number> = { ...CONSTANTS };
  const rest = source.replace(/^local ([A-Z_, ]+) = (.+)$/gm, (_, names: string, list: string) => {
    const values = list.split(", ");
    for (const [index, name] of names.split(", ").entries()) constants[name] = values[index];
    return "";
  });
  return rest.replace(/\b[A-Z][A-Z_]+\b/g, (name) => `${constants[name] ?? name}`);
}

export const BUDGET_SCRIPT: Script = defineScript(inlineConstants(SOURCE));
