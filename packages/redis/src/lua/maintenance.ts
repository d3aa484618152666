/** Settling and reading the open tenant. */
export const MAINTENANCE: string = `
local function refund(plan, others, amount, chargedAt, now)
  for _, w in ipairs(plan) do
    if w.row then
      w.algorithm.refund(w, amount, chargedAt)
    elseif chargedAt >= horizonOf(w, now) then
      -- The charge is in a later segment only if the clock stepped back or the window was changed.
      takeBack(w, amount, indexAt(w, chargedAt), math.huge)
    end
  end
  for _, w in ipairs(others or {}) do
    if w.row then
      w.algorithm.refund(w, amount, chargedAt)
    elseif w.id then
      takeBack(w, amount, indexAt(w, chargedAt), indexAt(w, chargedAt))
    end
  end
end

local function read(plan, now, reply)
  for _, w in ipairs(plan) do
    local amounts, first = {}, 0
    if not w.row then amounts, first = amountsOf(w), currentOf(w, now) - w.span + 1 end
    local segments = segmentsIn(amounts)
    reply[#reply + 1] = w.used - w.uncounted
    reply[#reply + 1] = #segments
    for _, segment in ipairs(segments) do
      reply[#reply + 1] = segment - first
      reply[#reply + 1] = amounts[segment]
    end
  end
end
`;
