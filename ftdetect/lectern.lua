-- A plugin manager that loads Lectern by file type runs only this file beforehand.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')

dofile(root .. '/editors/nvim/ftdetect/lectern.lua')
