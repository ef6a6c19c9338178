-- The Neovim end of nvim.mjs: runs each line of standard input, a JSON
-- { code, args }, and answers with a line of JSON.
local channel
local partial = ''

local function serve(line)
  local request = vim.json.decode(line)
  local ok, result = pcall(function()
    return assert(loadstring(request.code))(unpack(request.args))
  end)
  -- Neovim fires CursorMoved and TextChanged only when its main loop comes round. A late
  -- CursorMoved would close the next request's hover, so the answer waits until Neovim is idle.
  vim.api.nvim_create_autocmd('SafeState', {
    once = true,
    callback = function()
      vim.fn.chansend(channel, vim.json.encode({ ok = ok, result = result }) .. '\n')
    end,
  })
end

channel = vim.fn.stdioopen({
  on_stdin = function(_, lines)
    lines[1] = partial .. lines[1]
    partial = table.remove(lines)
    vim.tbl_map(serve, lines)
  end,
})
