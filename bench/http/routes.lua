-- For wrk: each request goes to a random one of the routes given as arguments, such as "GET /users/:id".
local routes = {}

function init(arguments)
  for _, route in ipairs(arguments) do
    local method, path = route:match("^(%S+) (%S+)$")
    routes[#routes + 1] = wrk.format(method, (path:gsub(":%a+", "%%d")))
  end
end

-- There are too many ids for a cache of URLs to help.
function request()
  return routes[math.random(#routes)]:format(math.random(1e9), math.random(1e9))
end
