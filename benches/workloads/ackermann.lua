-- ackermann.uval, as Lua closures and tables. A sum is {is_left, content}.
local function Z(f)
  return (function(x) return f(function(y) return x(x)(y) end) end)(function(x) return f(function(y) return x(x)(y) end) end)
end
local ackermann = Z(function(r) return function(m) return function(n)
  if m[1] then return {false, n} end
  if n[1] then return r(m[2])({false, {true, 0}}) end
  return r(m[2])(r(m)(n[2]))
end end end)
local odd = Z(function(r) return function(n)
  if n[1] then return false end
  return (function(b) if b then return false else return true end end)(r(n[2]))
end end)
local function numeral(n) return n == 0 and {true, 0} or {false, numeral(n - 1)} end
print(odd(ackermann(numeral(3))(numeral(8))))
