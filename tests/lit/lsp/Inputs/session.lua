-- Edits part.ppl and its shop file as a user would, through Neovim's own LSP client.
vim.o.hidden = true
require("ppl").setup({ flags = { debounce_text_changes = 0 } })
local client = 1

local function equal(found, wanted)
  assert(vim.deep_equal(found, wanted), debug.traceback(vim.inspect(found) .. " is not " .. vim.inspect(wanted), 2))
end

local function open(path)
  vim.cmd("edit " .. vim.fn.fnameescape(path))
  assert(vim.wait(30000, function() return vim.lsp.get_client_by_id(client).initialized end))
  return vim.api.nvim_get_current_buf()
end

local function line(buffer, number) return vim.api.nvim_buf_get_lines(buffer, number - 1, number, true)[1] end
local function set_line(buffer, number, text) vim.api.nvim_buf_set_lines(buffer, number - 1, number, false, { text }) end

-- Waits until the buffer's diagnostics are these, each as "code: the text that it underlines".
local function await(buffer, wanted)
  local found
  vim.wait(30000, function()
    found = vim.tbl_map(function(item)
      return item.code .. ": " .. line(buffer, item.lnum + 1):sub(item.col + 1, item.end_col)
    end, vim.diagnostic.get(buffer))
    return vim.deep_equal(found, wanted)
  end)
  equal(found, wanted)
end

-- Asks with the cursor on the last `word` of a line, or with no word, past the line's end.
local function ask(method, number, word, extra)
  vim.o.virtualedit = "onemore"
  local text = line(0, number)
  vim.api.nvim_win_set_cursor(0, { number, word and text:match(".*()" .. vim.pesc(word)) - 1 or #text })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), extra or {})
  local answer = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))[client]
  return answer.result, answer.error or answer.err
end

local function pluck(items, key) return vim.tbl_map(function(item) return item[key] end, items) end

local part = open("part.ppl")

-- Waits until the buffer shows these hints and lenses, each as "line: text".
local function await_plan(buffer, wanted)
  local found
  vim.wait(30000, function()
    found = {}
    for name, namespace in pairs(vim.api.nvim_get_namespaces()) do
      for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, { details = true })) do
        if name == "ppl" and mark[4].virt_text then
          table.insert(found, mark[2] + 1 .. ": " .. mark[4].virt_text[1][1])
        end
      end
    end
    for _, item in ipairs(vim.lsp.inlay_hint and vim.lsp.inlay_hint.get({ bufnr = buffer }) or {}) do
      table.insert(found, item.inlay_hint.position.line + 1 .. ": " .. item.inlay_hint.label)
    end
    for _, item in ipairs(vim.lsp.codelens.get(vim.lsp.codelens.enable and { bufnr = buffer } or buffer)) do
      table.insert(found, (item.lens or item).range.start.line + 1 .. ": " .. (item.lens or item).command.title)
    end
    return vim.deep_equal(found, wanted)
  end)
  equal(found, wanted)
end

local function plan_costing(cost)
  return {
    "3: setup 2 on Ø孔 +z: step 2 with D8",
    "4: setup 2 on Ø孔 +z: step 3 with D8",
    "6: setup 1 on Ø孔 -z: step 1 with D8",
    "1: Cost " .. cost .. ", optimal: no plan is cheaper",
    "1: Same cost as part.plan: the same steps",
  }
end
await_plan(part, plan_costing(43))

-- Diagnostics, after characters of two, three and four bytes.
local drill = line(part, 3)
set_line(part, 3, (drill:gsub("D8", "D9")))
await(part, { "unknown-name: D9" })
await_plan(part, { "1: Not planned: the part has errors" })
set_line(part, 3, drill)
await(part, {})

-- An unsaved change to an import.
local shop = open("shop floor/shop.ppl")
set_line(shop, 2, "machine spare { cost 2,5 }")
await(shop, { "decimal-comma: 2,5" })
set_line(shop, 2, "machine spare { cost 20; tools none }")
set_line(shop, 3, "group lathes = Ø孔, spare")
await(part, { "unknown-name: mills", "unknown-name: mills" })
set_line(shop, 3, "group mills = Ø孔, spare")
await(part, {})
set_line(shop, 4, "tool D8 { cost 2 }")
await_plan(part, plan_costing(46))
vim.api.nvim_set_current_buf(part)

-- Completion, in half-typed statements.
local function completions(text)
  set_line(part, 8, text)
  local labels = pluck(ask("completion", 8), "label")
  vim.api.nvim_buf_set_lines(part, 7, 8, true, {})
  table.sort(labels)
  return labels
end
equal(completions("operation x { machines spare, "), { "mills", "spare", "Ø孔" })
equal(completions("operation x { tools D"), { "D8", "none" })
equal(completions("operation x { directions +"), { "+x", "+y", "+z", "-x", "-y", "-z", "any" })
equal(completions("operation x { t"), { "cost", "directions", "fixtures", "info", "machines", "note", "prepare", "tags", "time", "tools", "wait" })
equal(completions("hard face -> "), { "bore", "drill", "face", "ream" })
equal(completions("soft face -> ream "), { "because", "penalty" })
equal(completions("# hard "), {})

-- Hover, definition, references and outline.
local about = ask("hover", 4, "ream").contents.value
for _, fact in ipairs({ "Machines: `Ø孔`, `spare`", "Comes after: `drill`", "And so after: `face`" }) do
  assert(about:find(fact, 1, true), about)
end
assert(ask("hover", 7, "face").contents.value:find("Comes before: `drill`", 1, true))
local place = ask("definition", 3, "Ø孔")
equal(vim.uri_to_bufnr(place.uri), shop)
equal({ place.range.start, place.range["end"] }, { { line = 0, character = 8 }, { line = 0, character = 10 } })
equal(vim.uri_to_bufnr(ask("definition", 1, "shop").uri), shop)
equal(#ask("references", 3, "Ø孔", { context = { includeDeclaration = true } }), 6)
local outline = ask("documentSymbol", 1)
equal(pluck(outline, "name"), { "bore", "face" })
equal(pluck(outline[1].children, "name"), { "drill", "ream" })

-- A lint fix.
set_line(part, 8, "hard face -> ream")
await(part, { "redundant-precedence: hard face -> ream" })
local at = { line = 7, character = 0 }
local actions = ask("codeAction", 8, nil, { range = { start = at, ["end"] = at }, context = { diagnostics = {} } })
equal(pluck(actions, "isPreferred"), { true, false })
vim.lsp.util.apply_workspace_edit(actions[2].edit, "utf-16")
equal(line(part, 8), "# allow: redundant-precedence")
await(part, {})
vim.api.nvim_buf_set_lines(part, 7, 8, true, {})
vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
assert(not table.concat(vim.fn.getline(1, "$")):find("-> ream", 1, true))
await(part, {})

-- Formatting.
local tidy = vim.fn.getline(1, 7)
set_line(part, 3, (drill:gsub("; ", " ;")))
vim.lsp.util.apply_text_edits(ask("formatting", 1, nil, { options = {} }), part, "utf-16")
equal(vim.fn.getline(1, 7), tidy)

-- A plan is checked against its part.
local plan = open("part.plan")
set_line(plan, 2, "setup Ø孔 -z { face D9 }")
await(plan, { "not-in-part: D9" })
set_line(plan, 2, "setup Ø孔 -z { face D8 }")
await(plan, {})
vim.api.nvim_set_current_buf(part)

-- Renaming reaches parts that are not open, and refuses what would break one.
for _, name in ipairs({ "spare", "two words", "none" }) do
  local edit, refusal = ask("rename", 3, "Ø孔", { newName = name })
  assert(not edit and refusal.message:find(name, 1, true))
end
vim.lsp.util.apply_workspace_edit(ask("rename", 3, "Ø孔", { newName = "vmc" }), "utf-16")
equal(line(part, 3), '  operation drill "𝄞 Ø孔" { machines vmc; tools D8; directions +z }')
equal(line(shop, 3), "group mills = vmc, spare")
equal(line(plan, 2), "setup vmc -z { face D8 }")
equal(line(vim.fn.bufnr("other.ppl"), 2), "operation face { machines vmc; tools D8; directions +z }")

print("all checks passed\n")
