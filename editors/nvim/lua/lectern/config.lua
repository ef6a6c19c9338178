local M = {}

---The value of `vim.g.lectern`.
---@class lectern.Settings
---@field path? string the lectern program to use
---@field ignore? string[] codes of the diagnostics to hide
---@field inlayHints? table<string, boolean> by kind of hint
---@field codeLens? boolean
---@field liveTests? boolean
---@field [string] table<string, string|boolean> each language's options, under its id

---Returns the user's settings, in a form that encodes as a JSON object.
---@return lectern.Settings
function M.get()
  local settings = vim.empty_dict()
  if type(vim.g.lectern) == 'table' then
    for key, value in pairs(vim.g.lectern) do
      -- Lua cannot tell an empty list from an empty object, and either means the default.
      if type(value) ~= 'table' or next(value) ~= nil then
        settings[key] = value
      end
    end
  end
  return settings
end

return M
