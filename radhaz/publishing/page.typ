// The PDF's page, and the blocks that convert.lua calls. Text from outside arrives as JSON, never as markup.
#let settings = json(bytes(sys.inputs.settings))
#let size = settings.font_size * 1pt
#let item-spacing = 0.75em
#let rule = 0.5pt + luma(90)
#let page-number = context [Page #counter(page).display() of #counter(page).final().first()]

#let letterhead = if settings.logo != none or settings.letterhead != () {
  block(below: 7pt, grid(
    columns: (auto, 1fr),
    column-gutter: 12pt,
    align: (left + horizon, right + horizon),
    if settings.logo != none {
      image(read(settings.logo.path, encoding: none), width: settings.logo.width * 1pt, alt: "Logo")
    },
    settings.letterhead.enumerate().map(((i, line)) => if i == 0 { strong(line) } else { line }).join(linebreak()),
  ))
}
#let header(number) = {
  set text(size: 9pt)
  set par(leading: 0.45em)
  letterhead
  if settings.page_numbers != "none" {
    let corner = (settings.header_right, if settings.page_numbers == "header" { number })
    block(stroke: (bottom: rule), inset: (bottom: 5pt), grid(
      columns: (1fr, auto),
      column-gutter: 18pt,
      align: bottom,
      settings.header,
      corner.filter(part => part not in (none, "")).join(" · "),
    ))
  }
}

#let shrunk-to-fit(body) = layout(room => {
  let width = measure(body).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width, body)) } else { body }
})
#let worked(tag, is-label, sticky, long, body) = block(sticky: sticky, breakable: false, above: 0.9em, below: 0.9em, grid(
  columns: (1fr, auto),
  column-gutter: 8pt,
  align: (left + horizon, right + horizon),
  pad(left: 0.25in, if long { shrunk-to-fit(body) } else { body }),
  if is-label { text(size: 0.8em, tag.split(", ").join([,\ ])) } else { tag },
))
#let last-item(body) = block(width: 100%, sticky: true, above: item-spacing, body)
// A long table may break, but begins only where there is room for three rows. convert.lua makes its last two a footer.
#let ruled(is-long, body) = block(breakable: is-long, above: 1.3em, below: 1.3em, {
  if is-long {
    block(breakable: false, height: 9em, spacing: 0pt)
    v(-9em)
  }
  body
})
#let table-caption(body) = block(sticky: true, below: 0.6em, text(size: 0.92em, strong(body)))
#let exhibit-subtitle(body) = align(center, block(above: 1.1em, below: 1.6em, body))
#let exhibit-verdict(body) = block(width: 100%, inset: 9pt, stroke: 1pt, fill: luma(243), breakable: false, body)
#let exhibit-where(body) = block(inset: (left: 0.25in), breakable: false, text(size: 0.92em, body))
#let exhibit-note(body) = block(text(size: 0.88em, body))
#let exhibit-signature(body) = block(above: 2em, breakable: false, body)
#let exhibit-cover(body) = pad(top: 1.8in, bottom: 0.3in, align(center, text(size: 24pt, strong(body))))
#let exhibit-float(body) = place(auto, float: true, body)
#let exhibit-page-break(body) = pagebreak(weak: true)
#let horizontalrule = line(length: 100%, stroke: rule)

// PDF/A needs a date. It is the one that the DOCX has, so that the same inputs give the same bytes.
#let date = if settings.archival { datetime(year: 1980, month: 1, day: 1, hour: 0, minute: 0, second: 0) }
#set document(title: settings.title, author: settings.author, date: date)
#set text(font: settings.fonts, size: size, lang: "en", region: "US", ligatures: false, hyphenate: false)
#set smartquote(enabled: false)
#set par(leading: 0.58em * settings.line_spacing, spacing: 1em * settings.line_spacing)
#set list(indent: 0.25in, spacing: item-spacing)
#set enum(indent: 0.25in, spacing: item-spacing)
#set table(stroke: rule, inset: (x: 5pt, y: 3.5pt * settings.line_spacing), fill: (_, y) => if y == 0 { luma(230) })
#set table.hline(stroke: rule)
#set table.footer(repeat: false)
#set table.cell(breakable: false)
#set figure(numbering: none, gap: 0.6em)
#show regex("m?W/c?m²"): box
#show table: set text(size: 0.88em)
#show table: set par(leading: 0.45em)
#show table.cell.where(y: 0): set text(weight: "bold")
#show figure.caption: caption => text(size: 0.92em, strong(caption.body))
#show figure: set block(above: 1.3em, below: 1.5em)
#show math.equation: set text(size: 0.95em)
#show math.equation.where(block: true): set align(left)
#show heading: set block(above: 1.5em, below: 0.85em)
#show heading: set text(size: size)
#show heading.where(level: 1): set text(size: size * 1.4)
#show heading.where(level: 1): set align(center)
#show heading.where(level: 2): set text(size: size * 1.1)

#show: body => context {
  let (width, height) = settings.paper.map(points => points * 1pt)
  let header-height = measure(header[Page 88 of 88], width: width - 2in).height
  let top = calc.max(1in, header-height + 0.5in + 18pt)
  set page(
    width: width,
    height: height,
    margin: (x: 1in, bottom: 1in, top: top),
    header-ascent: 18pt,
    header: header(page-number),
    footer: if settings.page_numbers == "footer" { align(center, text(size: 9pt, page-number)) },
  )
  body
  // pdf.py answers this error by setting the text a little tighter or looser.
  if settings.fits_last_page {
    context {
      let end = here().position()
      let filled(place) = (place.y - top) / (height - top - 1in)
      let closing = query(heading.where(level: 2)).map(each => each.location().position()).at(-1, default: none)
      let opens-page = closing != none and closing.page == end.page and filled(closing) < 0.05
      assert(end.page == 1 or (filled(end) > 0.3 and not opens-page), message: "radhaz_stranded")
    }
  }
}

