-- A resident pandoc: for each line of JSON on standard input, one exhibit to Typst, and a line in reply; then to DOCX
-- while Typst is at work, and another line.
-- It ends with its input, so it cannot outlive the build.

PANDOC_VERSION:must_be_at_least("3.8")

local READER = "markdown-smart-citations-raw_html-raw_tex-raw_attribute-native_divs-native_spans"
  .. "-auto_identifiers-implicit_header_references-latex_macros"
-- With one column, every table takes its widths from the dashes of its heading.
local READER_OPTIONS = { columns = 1 }
local LONGEST_UNBROKEN_TABLE = 11 -- rows, without the heading
local WORD_STYLES = {
  subtitle = "Exhibit Subtitle", verdict = "Verdict", where = "Where", note = "Note",
  signature = "Signature Block", cover = "Cover Title",
}

local equations = {} -- the TeX of each one in the exhibit in hand

-- A paragraph that is one display equation: the equation, and the text of its \tag.
local function equation_in(block)
  -- To look at a paragraph's content is to bring each of its words into Lua, and back.
  if not block or block.t ~= "Para" or not equations[pandoc.utils.stringify(block)] then return end
  local content = block.content
  local math = #content == 1 and content[1]
  if not math or math.t ~= "Math" or math.mathtype ~= "DisplayMath" then return end
  local body, star, tag = math.text:match("^(.-)%s*\\tag(%*?){([^{}]*)}%s*$")
  if not body then return math, "" end
  return pandoc.Math("DisplayMath", body), star == "" and "(" .. tag .. ")" or tag, star ~= ""
end

local function class_of(block)
  return block and block.t == "Div" and block.classes[1] or ""
end

local function styled(name, blocks)
  return pandoc.Div(blocks, { ["custom-style"] = name })
end

local function xml(text) return pandoc.RawBlock("openxml", text) end

local function word_equation(math, tag, is_label)
  local function cell(share)
    return '<w:tc><w:tcPr><w:tcW w:w="' .. share .. '" w:type="pct"/><w:vAlign w:val="center"/></w:tcPr>'
  end
  return {
    xml('<w:tbl><w:tblPr><w:tblStyle w:val="EquationTable"/><w:tblW w:w="5000" w:type="pct"/>'
      .. '<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid><w:gridCol w:w="4400"/><w:gridCol w:w="600"/>'
      .. "</w:tblGrid><w:tr><w:trPr><w:cantSplit/></w:trPr>" .. cell(4400)),
    styled("Equation", { pandoc.Para({ math }) }),
    xml("</w:tc>" .. cell(600)),
    styled(is_label and "Equation Label" or "Equation Number", { pandoc.Para({ pandoc.Str(tag) }) }),
    xml("</w:tc></w:tr></w:tbl>"),
  }
end

-- This and for_typst go through the blocks by hand: a filter would visit every cell of every table.
local function for_word(blocks)
  local laid_out = pandoc.List()
  for _, block in ipairs(blocks) do
    local math, tag, is_label = equation_in(block)
    local class = class_of(block)
    if math then
      laid_out:extend(word_equation(math, tag, is_label))
    elseif class == "page-break" then
      laid_out:insert(xml('<w:p><w:r><w:br w:type="page"/></w:r></w:p>'))
    else
      laid_out:insert(WORD_STYLES[class] and styled(WORD_STYLES[class], for_word(block.content)) or block)
    end
  end
  return laid_out
end

local function quoted(text)
  return '"' .. text:gsub('[\\"]', "\\%0") .. '"'
end

-- Whether an equation could be wider than the page. Measuring every one would take Typst a fifth longer.
local function is_long(math)
  local shown = math.text:gsub("\\textb?f?", ""):gsub("\\frac%s*(%b{})(%b{})", function(above, below)
    return #above > #below and above or below
  end)
  return #shown:gsub("\\%a+", "x"):gsub("[{}_^]", "") > 64
end

local function wrap(opening, blocks)
  local wrapped = pandoc.List({ pandoc.RawBlock("typst", opening) })
  wrapped:extend(blocks)
  wrapped:insert(pandoc.RawBlock("typst", "]"))
  return wrapped
end

local function typst_equation(paragraph, following)
  local math, tag, is_label = equation_in(paragraph)
  local sticky = class_of(following) == "where" or (tag ~= "" and not is_label and equation_in(following) ~= nil)
  local call = ("#worked(%s, %s, %s, %s)["):format(quoted(tag), is_label or false, sticky, is_long(math))
  return wrap(call, { pandoc.Plain({ math }) })
end

local function typst_table(table)
  local caption, rows = table.caption.long, 0
  for _, body in ipairs(table.bodies) do rows = rows + #body.body end
  local is_long = rows > LONGEST_UNBROKEN_TABLE
  local above = is_long and #table.bodies == 1 and #table.foot.rows == 0 and table.bodies[1].body
  if above and #above[rows - 1].cells > 1 then
    -- Typst never splits a footer, so no page gets the last row alone.
    local last = above:remove()
    table.foot = pandoc.TableFoot({ above:remove(), last })
  end
  table.caption = pandoc.Caption()
  table.classes:insert("typst:no-figure")
  local parts = #caption > 0 and wrap("#table-caption[", caption) or pandoc.List()
  parts:insert(table)
  return wrap(("#ruled(%s)["):format(is_long), parts)
end

-- Pandoc would leave out the alt text.
local function typst_image(image, path)
  local width = (image.attributes.width or ""):match("^[%d.]+[%%cimnpt]+$") or "auto"
  local alt = quoted(pandoc.utils.stringify(image.caption))
  return pandoc.RawInline("typst", ("#box(image(%s, width: %s, alt: %s));"):format(quoted(path), width, alt))
end

local function is_short(block)
  return block.t ~= "Figure" and block.t ~= "Header" and not (block.t == "Table" and block.bodies[1] and #block.bodies[1].body > 6)
end

-- Blocks that stay with the next: one that leads to a list or table, and those before the last section and the
-- signature, so that neither opens a page. A sticky block would leave its footnote behind.
local function sticky_among(blocks)
  local sticky, closing = {}, true
  for index = #blocks, 2, -1 do
    local block, following = blocks[index - 1], blocks[index]
    local is_section = following.t == "Header" and following.level == 2
    local leads = block.t == "Para" and (following.t:find("List$") or (closing and following.t == "Table"))
    if leads or (closing and (is_section or class_of(following) == "signature") and is_short(block)) then
      sticky[index - 1] = true
      block:walk({ Note = function() sticky[index - 1] = false end })
    end
    closing = closing and not is_section
  end
  return sticky
end

-- The whole of a long list would leave a gap behind.
local function with_last_item_sticky(list)
  local last, is_numbered = { list.content:remove() }, list.t == "OrderedList"
  local numbers = is_numbered and pandoc.ListAttributes(list.start + #list.content, list.style, list.delimiter)
  local rest = numbers and pandoc.OrderedList(last, numbers) or pandoc.BulletList(last)
  local parts = wrap("#last-item[", { rest })
  parts:insert(1, list)
  return parts
end

local function opens_with_footnote(blocks, index)
  local found = false
  blocks[index]:walk({ Note = function() found = true end })
  return found and index > 1 and blocks[index - 1].t == "Header"
end

local function for_typst(blocks)
  local laid_out, index, sticky = pandoc.List(), 1, sticky_among(blocks)
  while index <= #blocks do
    local block = blocks[index]
    local class = class_of(block)
    if sticky[index] and block.t:find("List$") and block.t ~= "DefinitionList" and #block.content > 2 then
      laid_out:extend(with_last_item_sticky(block))
    elseif sticky[index] and class ~= "page-break" then
      laid_out:extend(wrap("#block(width: 100%, sticky: true)[", for_typst({ block })))
    elseif equation_in(block) then
      laid_out:extend(typst_equation(block, blocks[index + 1]))
    elseif block.t == "Para" and (equation_in(blocks[index + 1]) or opens_with_footnote(blocks, index)) then
      -- A sentence stays with the equation that it leads to. A sticky block would leave its footnote behind.
      local group = pandoc.List({ block })
      -- A heading above it would stay behind too, when that footnote moves the sentence on.
      while #laid_out > 0 and laid_out[#laid_out].t == "Header" do group:insert(1, laid_out:remove()) end
      local above = group[1].t == "Header" and "1.5em" or "auto"
      for _ = 1, not equation_in(blocks[index + 1]) and 0 or equation_in(blocks[index + 2]) and 2 or 1 do
        index = index + 1
        group:extend(typst_equation(blocks[index]))
      end
      if class_of(blocks[index + 1]) == "where" then
        index = index + 1
        group:extend(for_typst({ blocks[index] }))
      end
      laid_out:extend(wrap("#block(width: 100%, breakable: false, above: " .. above .. ")[", group))
    elseif class == "sign" or class == "diagram" then
      local arguments = pandoc.List()
      for name, value in pairs(block.attributes) do arguments:insert(quoted(name) .. ": " .. quoted(value)) end
      laid_out:extend(wrap(("#%s(..(%s))["):format(class, ":" .. table.concat(arguments, ", ")), for_typst(block.content)))
    elseif WORD_STYLES[class] or class == "page-break" or class == "float" then
      laid_out:extend(wrap("#exhibit-" .. class .. "[", for_typst(block.content)))
    else
      laid_out:extend(block.t == "Table" and typst_table(block) or { block })
    end
    index = index + 1
  end
  return laid_out
end

-- Pandoc leaves some of Typst's markup unescaped (--, or + and 1. at the start of a cell). A string has none.
local function as_typst_string(word)
  local text = word.text
  if text:find("[^%w,\128-\255]") and not text:find("^%a+[-.:;]?%a*$") then
    return pandoc.RawInline("typst", "#" .. quoted(text) .. ";")
  end
end

-- A row with one bold cell and nothing else heads the rows below it, across the whole table.
local function span_headings(table)
  for _, body in ipairs(table.bodies) do
    for _, row in ipairs(body.body) do
      local cells = row.cells
      local first = cells[1].contents[1]
      local alone = first and #first.content == 1 and first.content[1].t == "Strong"
      for column = 2, #cells do alone = alone and pandoc.utils.stringify(cells[column].contents) == "" end
      if alone then row.cells = { pandoc.Cell(cells[1].contents, "AlignDefault", 1, #cells) } end
    end
  end
  return table
end

-- The image's file, and its path from the workspace, which is Typst's root.
local function find_image(image, request)
  local name = image.src:gsub("%%(%x%x)", function(code) return string.char(tonumber(code, 16)) end)
  for _, folder in ipairs(request.image_folders) do
    local file = pandoc.path.join({ request.workspace, folder, name })
    if pcall(pandoc.system.times, file) then return file, "/" .. folder .. "/" .. name end
  end
  error("there is no image file " .. name, 0)
end

local function to_typst(request)
  local document = pandoc.read(request.markdown, READER, READER_OPTIONS)
  local metadata = { title = "" }
  for key, value in pairs(document.meta) do metadata[key] = pandoc.utils.stringify(value) end
  if request.markdown:find("%*%* |[ |]+\n") then document = document:walk({ Table = span_headings }) end
  pandoc.mediabag.empty()
  local escaped = document
  if request.markdown:find("![", 1, true) then
    escaped = document:walk({
      Image = function(image)
        local file, rooted = find_image(image, request)
        pandoc.mediabag.insert(image.src, nil, pandoc.system.read_file(file))
        return typst_image(image, rooted)
      end,
    })
  end
  equations = {}
  escaped = escaped:walk({ Str = as_typst_string, Math = function(math) equations[math.text] = true end })
  local typst = pandoc.write(pandoc.Pandoc(for_typst(escaped.blocks)), "typst-smart", { wrap_text = "none" })
  -- As a header of its own, a row that heads others never ends a page.
  typst = typst:gsub("\n  (table%.cell%([^\n()]*colspan: %d+%)%[#strong%[[^\n]*%]%]),\n", "\n  table.header(level: 2, repeat: false, %1),\n")
  return { metadata = metadata, typst = typst }, document
end

local function to_docx(document, request)
  if not request.docx then return { written = false } end
  local options = { reference_doc = request.reference, highlight_method = "none" }
  pandoc.system.write_file(request.docx, pandoc.write(pandoc.Pandoc(for_word(document.blocks)), "docx", options))
  return { written = true }
end

-- Prints the step's reply or its error. Returns what else it made.
local function answer(step, ...)
  local arguments, converted, reply, made = { ... }
  local messages = pandoc.log.silence(function() converted, reply, made = pcall(step, table.unpack(arguments)) end)
  for _, message in ipairs(messages) do
    -- Pandoc would print the TeX of an equation that it cannot read, and go on.
    local logged = pandoc.json.decode(pandoc.json.encode(message), false)
    if converted and logged.type == "CouldNotConvertTeXMath" then
      converted, reply = false, "the equation $" .. logged.contents .. "$ is not valid TeX"
    end
  end
  io.write(pandoc.json.encode(converted and reply or { error = tostring(reply) }), "\n")
  io.flush()
  return converted and made
end

io.write("ready\n")
io.flush()
for line in io.lines() do
  local request = pandoc.json.decode(line, false)
  local document = answer(to_typst, request)
  if document then answer(to_docx, document, request) end
end
