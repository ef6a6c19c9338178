-- The Neovim end of nvim.mjs: runs each line of standard input, a JSON
-- { code, args }, and answers with a line of JSON.
local channel
local partial = ''

local function serve(line)
  local request = vim.json.decode(line)
  local ok, result = pcall(function()
    return assert(loadstring(request.code))(unpack(request.args))
  end)
  vim.fn.chansend(channel, vim.json.encode({ ok = ok, result = result }) .. '\n')
end

channel = vim.fn.stdioopen({
  on_stdin = function(_, lines)
    lines[1] = partial .. lines[1]
    partial = table.remove(lines)
    vim.tbl_map(serve, lines)
  end,
})
