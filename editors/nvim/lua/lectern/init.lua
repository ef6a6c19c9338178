-- The plugin's public face. See :help lectern.
local M = {}

---Sets the settings. The plugin works without this call.
---@param opts? lectern.Settings
function M.setup(opts)
  if opts ~= nil and type(opts) ~= 'table' then
    error("Lectern's setup takes a table of settings, not a " .. type(opts), 2)
  end
  require('lectern.config').set(opts or {})
  if vim.g.loaded_lectern then
    require('lectern.lsp').restart()
  end
end

return M
