-- Keeps text that comes from files, and from their names, out of nvim-dap's ${...} expansion.
local M = {}

---A launch configuration.
---@alias lectern.Launch table<string, any>

---The variables of nvim-dap that stand for a part of the file's name, as arguments of fnamemodify.
---@type table<string, string>
local file_variables = {
  file = ':p',
  fileBasename = ':t',
  fileBasenameNoExtension = ':t:r',
  fileDirname = ':p:h',
  fileDirnameBasename = ':p:h:t',
  fileExtname = ':e',
  relativeFile = ':.',
  relativeFileDirname = ':.:h',
}

---@type table<string, string>
local folder_variables = { workspaceFolder = '', workspaceFolderBasename = ':t' }

---Stands in for a name's dollar signs during expansion. No name can hold it.
local hidden_dollar = '\0'

---Returns a copy of a value with each string in it changed, keys too.
---@param value any
---@param change fun(text: string): string
---@return any
local function map_strings(value, change)
  if type(value) == 'string' then
    return (change(value))
  elseif type(value) ~= 'table' or next(value) == nil then
    return value -- dap.ABORT is an empty table, known by its identity
  end
  local copy = {}
  for key, member in pairs(value) do
    copy[map_strings(key, change)] = map_strings(member, change)
  end
  return copy
end

---Expands the variables in a configuration that the user wrote, once each.
---By itself, nvim-dap would go on to expand any ${...} in the name that ${file} gave.
---@param launch lectern.Launch
---@param file string what ${file} stands for
---@param expand_others fun(launch: lectern.Launch): lectern.Launch nvim-dap's expansion
---@return lectern.Launch
function M.expand(launch, file, expand_others)
  ---@param variable string
  ---@return string? value nil leaves the variable as it is
  local function value_of(variable)
    local name
    if file_variables[variable] then
      name = file == '' and '' or vim.fn.fnamemodify(file, file_variables[variable])
    elseif folder_variables[variable] then
      name = vim.fn.fnamemodify(vim.fn.getcwd(), folder_variables[variable])
    end
    return name and (name:gsub('%$', hidden_dollar))
  end

  local with_names = map_strings(launch, function(text)
    return text:gsub('%${(%a+)}', value_of)
  end)
  return map_strings(expand_others(with_names), function(text)
    return text:gsub('%z', '$')
  end)
end

---Returns a configuration in which nothing can be expanded, however often it is run.
---The adapter reads the true attributes from `verbatim`; the others are a harmless likeness.
---@param launch lectern.Launch
---@return lectern.Launch
function M.seal(launch)
  local sealed = map_strings(launch, function(text)
    return text:gsub('%${', '$ {')
  end)
  sealed.verbatim = vim.base64.encode(vim.json.encode(launch))
  return sealed
end

---Undoes seal. It returns a copy, whether or not the configuration was sealed.
---@param launch lectern.Launch
---@return lectern.Launch
function M.unseal(launch)
  local attributes = launch.verbatim and vim.json.decode(vim.base64.decode(launch.verbatim)) or {}
  local unsealed = vim.tbl_extend('force', launch, attributes)
  unsealed.verbatim = nil
  return unsealed
end

return M
