/** Arithmetic that the token bucket and the approximate window share. It must equal the core's to the last digit. */
export const EXACT: string = `
local LONGEST_WAIT_MS, UNIT = 31557600000000, 1000

-- (a * b + extra) / divisor, as a quotient and a remainder. Past 2^53 a double would round, so it goes bit by bit.
local function divide(a, b, extra, divisor)
  local sum = a * b + extra
  if sum <= 9007199254740991 then return floor(sum / divisor), sum % divisor end
  local function add(whole, rest, moreWhole, moreRest)
    if rest >= divisor - moreRest then return whole + moreWhole + 1, rest - (divisor - moreRest) end
    return whole + moreWhole, rest + moreRest
  end
  if a > b then a, b = b, a end
  local whole, rest, stepWhole, stepRest = floor(extra / divisor), extra % divisor, floor(b / divisor), b % divisor
  while a > 0 do
    if a % 2 == 1 then whole, rest = add(whole, rest, stepWhole, stepRest) end
    a, stepWhole, stepRest = floor(a / 2), add(stepWhole, stepRest, stepWhole, stepRest)
  end
  return whole, rest
end

local function timeToEarn(amount, rate, ms, progress)
  return math.min((divide(amount - 1, ms, ms - progress + rate - 1, rate)), LONGEST_WAIT_MS)
end

local function levelOfNextUnit(used, maximum)
  if maximum == huge then return 0 end
  return max(0, maximum - (floor(max(0, maximum - used) / UNIT) + 1) * UNIT)
end
`;
