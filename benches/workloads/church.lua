-- church.uval, as Lua closures.
local function two(f) return function(x) return f(f(x)) end end
local function negate(b) if b then return false else return true end end
print((function(m) return two(two)(two)(m) end)(two(two)(two)(two)(two(two)(negate)))(true))
