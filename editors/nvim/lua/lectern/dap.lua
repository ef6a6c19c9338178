-- Registers `lectern dap` with nvim-dap, which is optional.
local languages = require('lectern.languages')

local M = {}

---Saves the program, and adds to a launch what only the editor knows.
---nvim-dap calls this for every launch, those from launch.json too.
---@param launch table
---@param on_launch fun(launch: table)
local function enrich(launch, on_launch)
  if (launch.program or '') == '' then
    vim.notify('Save the program in a file to run it.', vim.log.levels.WARN)
    return
  end
  launch = vim.tbl_extend('force', launch, {
    program = vim.fn.fnamemodify(launch.program, ':p'),
    settings = require('lectern.config').get(),
  })
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and vim.api.nvim_buf_get_name(buf) == launch.program then
      vim.api.nvim_buf_call(buf, function()
        vim.cmd('silent update')
      end)
      local filetype = vim.bo[buf].filetype
      launch.language = launch.language or (languages[filetype] and filetype)
    end
  end
  on_launch(launch)
end

---@param on_adapter fun(adapter: table)
local function adapter(on_adapter)
  local path, problem = require('lectern.binary').find()
  if not path then
    vim.notify(problem --[[@as string]], vim.log.levels.ERROR)
    return
  end
  on_adapter({ type = 'executable', command = path, args = { 'dap' }, enrich_config = enrich })
end

---Adds the adapter and a configuration for each language, unless the user has their own.
---Requiring nvim-dap here makes a lazy-loading plugin manager load it.
---@return boolean registered false without nvim-dap
function M.register()
  local ok, dap = pcall(require, 'dap')
  if not ok then
    return false
  end
  dap.adapters.lectern = dap.adapters.lectern or adapter
  for id in pairs(languages) do
    dap.configurations[id] = dap.configurations[id]
      or { { type = 'lectern', request = 'launch', name = 'Debug this file', program = '${file}' } }
  end
  -- The program's output and input are in the REPL.
  dap.listeners.after.event_initialized.lectern = function(session)
    if session.config.type == 'lectern' and session.config.internalConsoleOptions ~= 'neverOpen' then
      dap.repl.open({ height = 10 })
    end
  end
  return true
end

---Registers now, or else when nvim-dap is loaded, however late that is.
function M.register_when_loaded()
  if not M.register() then
    vim.api.nvim_create_autocmd('SourcePost', {
      group = vim.api.nvim_create_augroup('lectern.dap', {}),
      pattern = '*/plugin/dap.lua',
      callback = M.register,
    })
  end
end

return M
