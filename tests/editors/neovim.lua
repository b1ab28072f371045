-- Drives the language server from Neovim, set up by the lines that docs/editors.md gives.
-- From the root of the checkout, with `esoforge` on the PATH:
--
--     nvim --headless --clean -n -c "luafile tests/editors/neovim.lua"

local LONGEST_WAIT = 20000

local folder = vim.fn.tempname() .. " é"

local function expect(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

local function eventually(look, expected)
  vim.wait(LONGEST_WAIT, function() return vim.deep_equal(look(), expected) end, 10)
  expect(look(), expected)
end

local function set_up_as_documented()
  local page = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  local blocks = {}
  for block in page:gmatch("```lua\n(.-)```") do
    table.insert(blocks, block)
  end
  expect(#blocks, 2)
  if not vim.lsp.start then
    assert(loadstring(blocks[2]))()
  end
  assert(loadstring(blocks[1]))()
  vim.cmd("filetype off")
  vim.cmd("filetype on")
end

local function open(name, lines, line_ends)
  vim.fn.writefile(vim.tbl_map(function(line) return line .. (line_ends or "") end, lines), folder .. "/" .. name)
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/" .. name))
  eventually(function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end, true)
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

-- Puts the cursor on the last occurrence of `text`.
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. vim.fn.escape(text, "\\"), "bw") > 0, text)
end

-- The text that each diagnostic marks, as Neovim has placed it.
local function marked(buffer)
  return vim.tbl_map(function(each)
    return vim.api.nvim_buf_get_text(buffer or 0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
  end, vim.diagnostic.get(buffer or 0))
end

local function ask(method, parameters)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, LONGEST_WAIT)))
  return response.result, response.error
end

local function hover()
  return ask("hover", vim.lsp.util.make_position_params()).contents.value
end

local function apply_first_fix()
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  eventually(marked, {})
end

local function redivider()
  open("a.rdv", { 'main: "😀é" + nubmer.', "# Digits.", "number: /[0-9]+/." }, "\r")
  expect(vim.bo.fileformat, "dos")
  eventually(marked, { "nubmer" })
  go_to("nubmer")
  apply_first_fix()
  expect(lines()[1], 'main: "😀é" + number.')
  assert(hover():find("Digits.", 1, true))
  vim.lsp.buf.definition()
  eventually(function() return vim.fn.line(".") end, 3)
  vim.lsp.buf.rename("zähler")
  eventually(lines, { 'main: "😀é" + zähler.', "# Digits.", "zähler: /[0-9]+/." })
end

local function grammar()
  open("a.gram", { "head = start", "stdout = char+", ". start" })
  vim.api.nvim_buf_set_lines(0, 1, 1, true, { "done = hea" })
  eventually(marked, { "hea" })
  local parameters = vim.lsp.util.make_position_params()
  parameters.position = { line = 1, character = 10 }
  local items = vim.lsp.util.text_document_completion_list_to_complete_items(ask("completion", parameters), "hea")
  expect(vim.tbl_map(function(item) return item.word end, items), { "head" })
  go_to("start")
  vim.lsp.buf.references()
  eventually(function() return #vim.fn.getqflist() end, 2)
  vim.cmd("cclose")
end

local function retype()
  open("a.retype", { "<.* .*> twice: ^x `$x $x' .* i $twice $i" })
  eventually(marked, { "twice" })
  go_to("twice:")
  apply_first_fix()
  expect(lines(), { "<.* .*> t: ^x `$x $x' .* i $t $i" })
  local whole = { start = { line = 0, character = 0 }, ["end"] = { line = 1, character = 0 } }
  local hints = ask("inlayHint", { textDocument = vim.lsp.util.make_text_document_params(), range = whole })
  expect(vim.tbl_map(function(hint) return hint.label .. hint.position.character end, hints), { "(27", ")32" })
end

local function csr()
  open("lib.csr", { "twice(n) = n * 2;" })
  local library = vim.api.nvim_get_current_buf()
  open("main.csr", { "#include std", '#include "lib.csr"', "twice(1) + half(4)" })
  eventually(marked, { "half" })
  expect(marked(library), {})
  vim.api.nvim_buf_set_lines(library, 1, 1, true, { "half(n) = n / 2;" })
  eventually(marked, {})
  go_to("+")
  assert(hover():find("level 30", 1, true))
  go_to("half")
  vim.lsp.buf.definition()
  eventually(function() return { vim.api.nvim_get_current_buf(), vim.fn.line(".") } end, { library, 2 })
end

local function xereg()
  open("a.xereg", { "[f ~ ø @÷ \\d] f k" })
  eventually(marked, { "\\d" })
  go_to("÷")
  assert(hover():find("any text", 1, true))
  go_to("f k")
  local _, refusal = ask("rename", vim.tbl_extend("keep", vim.lsp.util.make_position_params(), { newName = "k" }))
  assert(refusal.message:find("cannot rename `f`", 1, true))
  -- The digraphs that the page lists.
  expect(vim.tbl_map(vim.fn.digraph_get, { "o/", ".M", "-:", "+-", "'m", "!=" }), { "ø", "·", "÷", "±", "¯", "≠" })
end

local function run()
  vim.fn.mkdir(folder)
  set_up_as_documented()
  for _, test in ipairs({ redivider, grammar, retype, csr, xereg }) do
    test()
  end
  expect(#vim.lsp.get_active_clients(), 1)
end

local is_passed, cause = xpcall(run, debug.traceback)
vim.fn.delete(folder, "rf")
io.stdout:write(is_passed and "\nNeovim: all five languages pass\n" or "\n" .. cause .. "\n")
vim.cmd(is_passed and "qall!" or "cquit!")
