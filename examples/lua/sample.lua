#!/usr/bin/env lua5.4
--[==[ Counts words. A long comment ends only at a bracket of its own level, so not at ]]. ]==]

local text <const> = [[
the quick brown fox
jumps over the lazy dog]]

local counts, words = {}, {}
for word in text:gmatch "%a+" do
  if #word < 0x3 then goto continue end
  if not counts[word] then words[#words + 1] = word end
  counts[word] = (counts[word] or 0) + 1
  ::continue::
end

table.sort(words, function(a, b)
  return counts[a] > counts[b] or counts[a] == counts[b] and a < b
end)

for rank = 1, #words // 2 do
  print(rank .. ".\t" .. words[rank], "\u{D7}\z
                                       " .. counts[words[rank]])
end
