-- Finds or builds the lectern program.
local config = require('lectern.config')

local M = {}

-- This file is editors/nvim/lua/lectern/binary.lua in the checkout.
local this_file = debug.getinfo(1, 'S').source:sub(2)
local checkout = vim.fs.normalize(vim.fn.fnamemodify(this_file, ':p:h:h:h:h:h'), { expand_env = false })
local built = checkout .. '/bin/lectern' .. (vim.fn.has('win32') == 1 and '.exe' or '')
local building = false

---Returns the program's path, or nil and what the user can do about it.
---@return string? path
---@return string? problem
function M.find()
  local configured = config.get().path
  if configured and configured ~= '' then
    local path = vim.fn.exepath(vim.fs.normalize(configured))
    if path == '' then
      return nil, ('The setting `path` names %s, which is not a program.'):format(configured)
    end
    return path
  end
  for _, candidate in ipairs({ built, 'lectern' }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return nil, 'The lectern program is missing. Put it on PATH, or install Go and run :LecternBuild.'
end

---Tells whether a program is new enough to have `dap --lang`, and with it guided runs.
---@param path string
---@return boolean
function M.guides_runs(path)
  local help = vim.system({ path, 'dap', '--help' }):wait(10000)
  return (help.stdout or ''):find('--lang', 1, true) ~= nil
end

---Says why the program cannot be built here, if it cannot.
---@return string?
local function build_obstacle()
  if not vim.uv.fs_stat(checkout .. '/cmd/lectern') then
    return 'This copy of the plugin has no Go sources; install it from the whole repository.'
  elseif vim.fn.executable('go') == 0 then
    return 'Building lectern needs Go, which is not on PATH.'
  end
end

---Tells whether building is the cure for a missing program.
---@return boolean
function M.should_build()
  return (config.get().path or '') == '' and not build_obstacle()
end

---Builds the program into the checkout's bin/, in the background.
---@param on_success fun()
function M.build(on_success)
  local obstacle = building and 'Lectern is already being built.' or build_obstacle()
  if obstacle then
    vim.notify(obstacle, vim.log.levels.WARN)
    return
  end
  building = true
  vim.notify('Building lectern with Go...')
  vim.system(
    { 'go', 'build', '-trimpath', '-o', built, './cmd/lectern' },
    { cwd = checkout, env = { CGO_ENABLED = '0' }, text = true },
    vim.schedule_wrap(function(result)
      building = false
      if result.code ~= 0 then
        vim.notify('Building lectern failed:\n' .. result.stderr, vim.log.levels.ERROR)
        return
      end
      vim.notify('Built lectern.')
      on_success()
    end)
  )
end

return M
