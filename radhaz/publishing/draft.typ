// The mark of a draft, which goes before a page's layout. It lies over the page, so that no figure can hide it.
#set page(foreground: context {
  let size = 0.28 * calc.min(page.width, page.height)
  rotate(-45deg, text(font: "Libertinus Serif", size: size, weight: "bold", fill: rgb("#80808045"), "DRAFT"))
})
