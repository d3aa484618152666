/** Settling and reading the open tenant. */
export const MAINTENANCE: string = `
local function refund(plan, others, amount, chargedAt, now)
  for _, w in ipairs(plan) do
    -- The charge is in a later segment only if the clock stepped back or the window was changed.
    if chargedAt >= horizonOf(w, now) then takeBack(w, amount, indexAt(w, chargedAt), math.huge) end
  end
  for _, w in ipairs(others or {}) do
    if w.id then takeBack(w, amount, indexAt(w, chargedAt), indexAt(w, chargedAt)) end
  end
end

local function read(plan, now, reply)
  for _, w in ipairs(plan) do
    local amounts, first = amountsOf(w), currentOf(w, now) - w.span + 1
    local segments = segmentsIn(amounts)
    reply[#reply + 1] = #segments
    for _, segment in ipairs(segments) do
      reply[#reply + 1] = segment - first
      reply[#reply + 1] = amounts[segment]
    end
  end
end
`;
