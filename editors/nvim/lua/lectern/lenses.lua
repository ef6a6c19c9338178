-- Turns on inlay hints and code lenses, and carries out the lenses' commands.
local M = {}

---@param no_debug boolean
---@return fun(command: lsp.Command)
local function launcher(no_debug)
  return function(command)
    if not require('lectern.dap').register() then
      return vim.notify('Running from the editor needs nvim-dap. In a terminal, use lectern run.', vim.log.levels.WARN)
    end
    local uri, attributes = command.arguments[1], command.arguments[2] or {}
    local launch = { type = 'lectern', request = 'launch', name = command.title, program = vim.uri_to_fname(uri) }
    require('dap').run(vim.tbl_extend('force', launch, attributes, { noDebug = no_debug }))
  end
end

---@type table<string, fun(command: lsp.Command)>
M.commands = {
  ['lectern.run'] = launcher(true),
  ['lectern.debug'] = launcher(false),
  ['lectern.showAssembly'] = function(command)
    require('lectern.assembly').show(vim.uri_to_bufnr(command.arguments[1]))
  end,
}

---@param buf integer
function M.on_attach(_, buf)
  vim.lsp.inlay_hint.enable(true, { bufnr = buf })
  if vim.lsp.codelens.enable then -- since 0.12
    return vim.lsp.codelens.enable(true, { bufnr = buf })
  end
  local function refresh()
    if #vim.lsp.get_clients({ bufnr = buf, name = 'lectern' }) > 0 then
      vim.lsp.codelens.refresh({ bufnr = buf })
    end
  end
  vim.schedule(refresh)
  vim.api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave' }, {
    group = vim.api.nvim_create_augroup('lectern.lenses.' .. buf, {}),
    buffer = buf,
    callback = refresh,
  })
end

return M
