-- counter.uval, as Lua closures and tables. A sum is {is_left, content}.
local function Z(f)
  return (function(x) return f(function(y) return x(x)(y) end) end)(function(x) return f(function(y) return x(x)(y) end) end)
end
local inc, start = function(n) return {false, 0} end, 0
for _ = 1, 20 do
  local higher = inc
  inc = function(n)
    if not n[1] then return {true, {true, n[2]}} end
    local carried = higher(n[2])
    if carried[1] then return {true, {false, carried[2]}} end
    return {false, 0}
  end
  start = {false, start}
end
print(Z(function(r) return function(n)
  local following = inc(n)
  if following[1] then return r(following[2]) end
  return true
end end)(start))
