-- This may run before the plugin is on the runtime path, so it cannot use require.
local plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
---@type table<string, lectern.Language>
local languages = dofile(plugin .. '/lua/lectern/languages.lua')

---Returns a pattern for the file names with an extension, in any case.
---@param extension string
---@return string
local function name_pattern(extension)
  return '.*%.' .. extension:gsub('%a', function(letter)
    return '[' .. letter .. letter:upper() .. ']'
  end)
end

---@type vim.filetype.mapping
local patterns = {}
for id, language in pairs(languages) do
  for _, extension in ipairs(language.extensions) do
    -- The priority beats Neovim's own table, which takes .mas for Master and .mar for VMS Macro.
    patterns[name_pattern(extension)] = { id, { priority = 1 } }
  end
end
vim.filetype.add({ pattern = patterns })
