-- Sets up the buffers that are in Lectern's languages.
local languages = require('lectern.languages')

local M = {}

---@param buf integer
local function set_up(buf)
  local comment = languages[vim.bo[buf].filetype].comment
  vim.bo[buf].commentstring = comment .. ' %s'
  vim.bo[buf].comments = ':' .. comment
  vim.b[buf].undo_ftplugin = 'setlocal commentstring< comments<'
  require('lectern.dap').register_when_loaded()
end

---Teaches Neovim the file types, and sets up each buffer that gets one of them.
function M.register()
  vim.cmd.runtime('ftdetect/lectern.lua')

  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('lectern.filetype', {}),
    pattern = vim.tbl_keys(languages),
    callback = function(event)
      set_up(event.buf)
    end,
  })

  -- A plugin manager may load the plugin after the first files are open.
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) then
      local id = vim.filetype.match({ filename = vim.api.nvim_buf_get_name(buf) })
      id = languages[vim.bo[buf].filetype] and vim.bo[buf].filetype or id
      if languages[id] then
        vim.bo[buf].filetype = id
      end
    end
  end
end

return M
