-- Starts the plugin in editors/nvim, which lua/lectern.lua puts on the runtime path.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')

require('lectern')
dofile(root .. '/editors/nvim/plugin/lectern.lua')
