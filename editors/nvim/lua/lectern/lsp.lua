-- Runs one `lectern lsp` for all the buffers in Lectern's languages.
local binary = require('lectern.binary')
local config = require('lectern.config')
local languages = require('lectern.languages')

local M = {}

local tried_building = false

---Ids of the clients that restart has told to stop.
---@type table<integer, true>
local retired = {}

---@param code integer
---@param signal integer
---@param id integer
local function on_exit(code, signal, id)
  if (code ~= 0 or signal ~= 0) and not retired[id] and vim.v.exiting == vim.NIL then
    vim.notify("Lectern's language server stopped. :LecternRestart starts it again.", vim.log.levels.ERROR)
  end
end

---@param problem string
local function on_missing(problem)
  if not binary.should_build() then
    vim.notify_once(problem, vim.log.levels.WARN)
  elseif not tried_building then
    tried_building = true
    binary.build(M.restart)
  end
end

---Attaches a buffer to the server, which is started, and even built, if need be.
---@param buf integer
function M.attach(buf)
  if vim.bo[buf].buftype ~= '' then
    return -- a preview or a hover, not a program
  end
  local path, problem = binary.find()
  if not path then
    return on_missing(problem --[[@as string]])
  end
  local settings = config.get()
  vim.lsp.start({
    name = 'lectern',
    cmd = { path, 'lsp' },
    init_options = settings,
    settings = { lectern = settings },
    commands = require('lectern.lenses').commands,
    on_attach = require('lectern.lenses').on_attach,
    on_exit = vim.schedule_wrap(on_exit),
  }, {
    bufnr = buf,
    reuse_client = function(client)
      return client.name == 'lectern' and not retired[client.id]
    end,
  })
end

---Replaces the server with one that has the current program and settings.
function M.restart()
  for _, client in ipairs(vim.lsp.get_clients({ name = 'lectern' })) do
    retired[client.id] = true
    client.stop(vim.fn.has('nvim-0.11') == 1 and client or nil) -- a method only since 0.11
  end
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and languages[vim.bo[buf].filetype] then
      M.attach(buf)
    end
  end
end

return M
