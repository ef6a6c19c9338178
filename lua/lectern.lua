-- Lets a plugin manager install Lectern from the repository's root.
-- The plugin itself is in editors/nvim.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
local plugin = root .. '/editors/nvim'

vim.opt.runtimepath:prepend((plugin:gsub(',', '\\,')))
return dofile(plugin .. '/lua/lectern/init.lua')
