local function word(n, s)
  if n == 0 then return s end
  return word(n - 1, s .. (n % 3 == 0 and "ab" or "c"))
end

local function sum(i, total)
  if i == 0 then return total end
  local w = word(i % 20, "x")
  local line = w .. " " .. w
  return sum(i - 1, total + #line + (w == "xcc" and 1 or 0))
end

print(sum(300000, 0))
