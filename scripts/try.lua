-- The whole configuration of the Neovim that `make try` opens.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
vim.opt.runtimepath:prepend(root)

vim.o.number = true
vim.o.signcolumn = 'yes'
vim.diagnostic.config({ virtual_text = true })
vim.keymap.set('n', 'gd', vim.lsp.buf.definition)
vim.keymap.set('n', 'grr', vim.lsp.buf.references)

-- Borrow the user's nvim-dap from wherever a plugin manager usually puts it.
local nvim_dap = vim.env.NVIM_DAP
for _, folder in ipairs({ vim.fn.stdpath('data'), vim.fn.stdpath('config') }) do
  for _, place in ipairs({ '*/nvim-dap', 'pack/*/*/nvim-dap', 'site/pack/*/*/nvim-dap' }) do
    nvim_dap = nvim_dap or vim.fn.globpath(folder, place, true, true)[1]
  end
end

local help = 'K hover, gd definition. To debug, install nvim-dap.'
if nvim_dap then
  vim.opt.runtimepath:prepend(nvim_dap)
  local dap, widgets = require('dap'), require('dap.ui.widgets')
  vim.keymap.set('n', '<F5>', dap.continue)
  vim.keymap.set('n', '<F6>', widgets.sidebar(widgets.scopes, { width = 40 }).toggle)
  vim.keymap.set('n', '<F9>', dap.toggle_breakpoint)
  vim.keymap.set('n', '<F10>', dap.step_over)
  vim.keymap.set('n', '<F11>', dap.step_into)
  help = 'F9 breakpoint, F5 run, F10 step, F6 variables, K hover'
end

vim.o.winbar = 'Welcome to Lectern. %<' .. help
