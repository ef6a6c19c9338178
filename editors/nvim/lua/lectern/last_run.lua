-- Keeps the latest run within reach of a question. A halt ends the session, and the history with it.
-- But the machines are deterministic, so the same launch with the same input brings the history back.
local M = {}

---@class lectern.Transcript
---@field session dap.Session
---@field typed string[] each line that was given to the program
---@field finished boolean whether the run has come to a halt or a fault
---@field rerun? lectern.Rerun set while the run is on its way to the end of an earlier one

---@class lectern.Rerun
---@field untyped string[] the earlier run's input that is still to give
---@field on_arrival fun(session: dap.Session)

---@type lectern.Transcript?
local latest

---The rerun of the session that is starting.
---@type lectern.Rerun?
local starting

---@param session dap.Session
---@return lectern.Transcript?
local function transcript_of(session)
  return latest and latest.session == session and latest or nil
end

---@param session dap.Session
function M.on_start(session)
  local is_rerun = session.config.stopOnHalt == true
  latest = { session = session, typed = {}, finished = false, rerun = is_rerun and starting or nil }
  starting = nil
end

---@param session dap.Session
---@param err? dap.ErrorResponse
function M.on_restart(session, err)
  if not err then
    M.on_start(session)
  end
end

---@param session dap.Session
---@param status lectern.Status
function M.on_status(session, status)
  local transcript = transcript_of(session)
  if transcript and status.state ~= 'running' then
    transcript.finished = true
  end
end

---@param session dap.Session
---@param request { text: string }
function M.on_input(session, _, _, request)
  local transcript = transcript_of(session)
  if transcript then
    table.insert(transcript.typed, request.text)
  end
end

---What is typed in the REPL is input, unless the program is stopped or the adapter answers it.
---@param session dap.Session
---@param reply? { result: string }
---@param request { expression: string, context?: string }
function M.on_evaluate(session, _, reply, request)
  local is_unanswered = reply ~= nil and reply.result == ''
  if request.context == 'repl' and not session.stopped_thread_id and is_unanswered then
    M.on_input(session, nil, nil, { text = request.expression })
  end
end

---Gives a repeated run the next line of the earlier one.
---@param session dap.Session
---@return boolean supplied
function M.supply_input(session)
  local transcript = transcript_of(session)
  local text = transcript and transcript.rerun and table.remove(transcript.rerun.untyped, 1)
  if text then
    session:request('lectern/input', { text = text }, function() end)
  end
  return text ~= nil
end

---Takes a repeated run past every stop before its end.
---@param session dap.Session
---@param stop { reason: string, threadId: integer }
function M.on_stop(session, stop)
  local transcript = transcript_of(session)
  local rerun = transcript and transcript.rerun
  if not transcript or not rerun then
    return
  end
  -- nvim-dap asks for the threads and then for the stack. A motion before it has both would leave it confused.
  local listeners = require('dap').listeners.after.stackTrace
  listeners['lectern.rerun'] = function()
    listeners['lectern.rerun'] = nil
    vim.schedule(function()
      if transcript.finished or stop.reason == 'pause' then
        transcript.rerun = nil
        rerun.on_arrival(session)
      else
        require('dap').continue()
      end
    end)
  end
end

---Calls back with the open session, or else repeats the last run and calls back at its end.
---@param on_session fun(session: dap.Session)
function M.with_session(on_session)
  local has_dap, dap = pcall(require, 'dap')
  local session = has_dap and dap.session()
  if session and session.config.type == 'lectern' then
    return on_session(session)
  end
  if not latest or not latest.finished then
    return vim.notify('Run the program to its end, or to a breakpoint, and then ask why.', vim.log.levels.WARN)
  end
  local launch = require('lectern.verbatim').unseal(latest.session.config)
  launch.stopAtStep = nil
  starting = { untyped = vim.deepcopy(latest.typed), on_arrival = on_session }
  require('lectern.dap').run(vim.tbl_extend('force', launch, { noDebug = false, stopOnEntry = false, speed = 0, stopOnHalt = true }))
end

return M
