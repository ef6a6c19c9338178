-- Neovim 0.11 and later read this for vim.lsp.config.lectern.
---@type vim.lsp.Config
return require('lectern.server').defaults()
