-- Starts `ppl lsp` for each .ppl and .plan buffer, and shows the plan in it. For Neovim 0.7 or later.
local M = {}

-- Neovim keeps hints up to date by itself from 0.10, and lenses from 0.12.
local has_hints = vim.fn.has("nvim-0.10") == 1
local has_lenses = vim.lsp.codelens.enable ~= nil
local namespace = vim.api.nvim_create_namespace("ppl")

---@param buffer integer
local function ask_for_plan(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  local document = { uri = vim.uri_from_bufnr(buffer) }
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local function ask(method, params, show)
    vim.lsp.buf_request(buffer, method, params, function(...)
      if vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_changedtick(buffer) == tick then
        show(...)
      end
    end)
  end
  ask("textDocument/codeLens", { textDocument = document }, vim.lsp.codelens.on_codelens)
  if not has_hints then
    local last = { line = vim.api.nvim_buf_line_count(buffer), character = 0 }
    local range = { start = { line = 0, character = 0 }, ["end"] = last }
    ask("textDocument/inlayHint", { textDocument = document, range = range }, function(_, hints)
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      for _, hint in ipairs(hints or {}) do
        vim.api.nvim_buf_set_extmark(buffer, namespace, hint.position.line, 0, { virt_text = { { hint.label, "NonText" } } })
      end
    end)
  end
end

local function on_refresh(_, _, context)
  vim.tbl_map(ask_for_plan, vim.lsp.get_buffers_by_client_id(context.client_id))
  return vim.NIL
end

---@param buffer integer
local function on_attach(_, buffer)
  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  if has_hints then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if has_lenses then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
    return
  end
  -- One request for all the changes of a command, such as a substitution.
  local is_due = false
  local function ask_soon()
    if not is_due then
      is_due = true
      vim.schedule(function()
        is_due = false
        ask_for_plan(buffer)
      end)
    end
  end
  vim.api.nvim_buf_attach(buffer, false, { on_lines = ask_soon, on_reload = ask_soon })
  ask_soon()
end

---@param overrides table|nil Fields of the client's configuration, such as `cmd`.
function M.setup(overrides)
  local config = { name = "ppl", cmd = { "ppl", "lsp" }, root_dir = vim.fn.getcwd(), on_attach = on_attach }
  if not has_lenses then
    config.capabilities = vim.lsp.protocol.make_client_capabilities()
    config.capabilities.workspace.codeLens = { refreshSupport = true }
    config.capabilities.workspace.inlayHint = { refreshSupport = true }
    config.handlers = {
      ["workspace/codeLens/refresh"] = on_refresh,
      ["workspace/inlayHint/refresh"] = not has_hints and on_refresh or nil,
    }
  end
  config = vim.tbl_deep_extend("force", config, overrides or {})
  local client
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("ppl", {}),
    pattern = "ppl",
    callback = function()
      if vim.lsp.start then
        vim.lsp.start(config)
      else -- 0.7 has only the call that 0.11 deprecates.
        client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
        if client then
          vim.lsp.buf_attach_client(0, client)
        end
      end
    end,
  })
end

return M
