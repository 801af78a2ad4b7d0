// Draws data.json, which pdf/writer.py makes. Its strings are only ever shown, never evaluated.
#let data = json("data.json")
#let (accent, ink, muted, rule, wash) = data.colours.map(rgb)
#let tones = data.tones.pairs().map(((name, pair)) => (name, pair.map(rgb))).to-dict()
#let sides = (left: left, right: right, centre: center)
#let padding = data.padding * 1pt

#set document(title: data.plain_title)
#set text(font: data.fonts, size: data.size * 1pt, fill: ink, lang: data.language, hyphenate: false)
#set table(stroke: none)
#set par(leading: 0.55em, spacing: 0.95em)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading: set text(size: 9.5pt)
#show heading.where(level: 1): set text(size: 14pt, fill: accent)
#show heading.where(level: 2): set text(size: 10.5pt)
#show outline.entry.where(level: 1): set block(above: 1em)
#show outline.entry.where(level: 1): set text(weight: "bold")
#set outline.entry(fill: text(fill: muted, weight: "regular", repeat(gap: 0.3em)[.]))

#let small(body) = text(size: 8pt, fill: muted, body)
#let picture(it) = image(it.file, width: it.width * 1pt, height: it.height * 1pt, fit: "contain")
#let panel(body, edge: none) = block(
  width: 100%, fill: wash, inset: 6pt, stroke: if edge != none { (left: 2.5pt + edge) }, body,
)

#let page-style(it) = (
  width: it.width * 1pt,
  height: it.height * 1pt,
  margin: (x: it.margin * 1pt, top: data.top * 1pt, bottom: data.bottom * 1pt),
  header-ascent: 16pt,
  header: {
    set text(size: 7.5pt, fill: muted)
    strong(it.running.first())
    h(1fr)
    strong(data.mark)
    for line in it.running.slice(1) { linebreak() + line }
  },
  footer: context {
    set text(size: 7.5pt, fill: muted)
    data.footer
    h(1fr)
    data.page_word + " " + str(here().page() + data.pages_before)
    if data.whole { " / " + str(counter(page).final().first()) }
  },
)

#let draw-cell(it, matrix) = {
  if type(it) == str { return it }
  let (fill, colour) = tones.at(it.tone)
  let body = text(fill: colour, weight: if it.strong { "bold" } else { "regular" }, it.text)
  if matrix and not it.strong {
    fill = fill.lighten(67%)
    body = text(size: 0.8em, fill: muted, it.text)
  }
  if it.tone == "none" { fill = if matrix { wash } }
  if it.indent > 0 { body = pad(left: it.indent * 0.8em, body) }
  if it.bar != none {
    body += block(above: 2pt, width: 100%, fill: rule.lighten(30%), align(left, rect(width: it.bar * 100%, height: 2.5pt, fill: accent)))
  }
  table.cell(fill: fill, body)
}

// A row stays on one page unless it is too long for that.
#let draw-row(it, matrix) = {
  let cells = it.cells.map(cell => draw-cell(cell, matrix))
  if it.keep {
    let first = cells.first()
    let fields = if type(first) == str { (body: first) } else { first.fields() }
    let body = fields.remove("body")
    cells.first() = table.cell(..fields, breakable: false, body)
  }
  cells
}

// Without lines between columns, a text needs more room after a figure that is flush right.
#let inset(it, at) = {
  if it.style == "matrix" { return (x: if at == 0 { padding } else { 1pt }, y: 5pt) }
  let crowded = it.style == "plain" and at > 0 and it.aligns.slice(at - 1, at + 1) == ("right", "left")
  (left: if crowded { 2 * padding } else { padding }, right: padding, y: if it.style == "form" { 11pt } else { 3.5pt })
}

#let draw-table(it) = {
  let (matrix, sheet) = (it.style == "matrix", it.style == "worksheet")
  if it.caption != "" { block(sticky: true, above: 1.4em, below: 0.5em, strong(it.caption)) }
  set text(size: it.size * 1pt)
  set par(leading: 0.45em)
  let head(title, span: 1) = table.cell(
    colspan: span,
    fill: if sheet { accent },
    align: bottom,
    stroke: if sheet { 0.4pt + white } else if not matrix { (bottom: 0.6pt + muted) },
    text(weight: "bold", fill: if sheet { white } else { muted }, title),
  )
  table(
    columns: it.widths.map(width => width * 1pt),
    align: it.aligns.map(name => sides.at(name) + if matrix { horizon } else { top }),
    inset: range(it.aligns.len()).map(at => inset(it, at)),
    stroke: if matrix { 1.2pt + white } else if sheet { 0.4pt + rule } else { (bottom: 0.4pt + rule) },
    table.header(..it.groups.map(((name, span)) => head(name, span: span)), ..it.headings.map(head)),
    ..it.rows.map(row => draw-row(row, matrix)).flatten(),
  )
}

#let draw-facts(pairs) = table(
  columns: (26%, 74%),
  inset: (left: 0pt, right: 8pt, y: 4pt),
  stroke: (bottom: 0.4pt + rule),
  ..pairs.map(((name, value)) => (text(fill: muted, name), value)).flatten(),
)

#let draw-key-figures(figures) = grid(
  columns: (1fr,) * calc.clamp(figures.len(), 4, 6),
  gutter: 6pt,
  ..figures.map(it => grid.cell(
    fill: wash,
    inset: 6pt,
    breakable: false,
    stroke: (left: 2.5pt + if it.tone == "none" { rule } else if it.tone == "low" { accent } else { tones.at(it.tone).first() }),
    text(size: 14pt, weight: "bold", it.value) + linebreak() + small(it.label),
  )),
)

#let draw-paragraph(it) = {
  if it.style == "note" { par(small(it.text)) }
  else if it.style == "warning" { panel(it.text, edge: tones.high.first()) }
  else if it.style == "formula" { panel(text(font: ("DejaVu Sans Mono", ..data.fonts), size: 8pt, it.text)) }
  else { par(it.text) }
}

#let draw(it, level) = {
  if it.block == "section" {
    let listed = level == 1 or (level == 2 and not it.folded)
    heading(level: level, numbering: if listed and data.cover { "1.1" }, outlined: listed, it.title)
    for (at, inner) in it.blocks.enumerate() {
      // A short lead-in stays with what it introduces.
      let leads = at == 0 and it.blocks.len() > 1 and inner.block == "paragraph" and inner.text.len() < 400
      if leads { block(sticky: true, draw(inner, level + 1)) } else { draw(inner, level + 1) }
    }
  } else if it.block == "paragraph" { draw-paragraph(it) }
  else if it.block == "bullets" { list(..it.items) }
  else if it.block == "facts" { draw-facts(it.pairs) }
  else if it.block == "key_figures" { draw-key-figures(it.figures) }
  else if it.block == "table" { draw-table(it) }
  else if it.block == "matrices" {
    grid(columns: it.across, gutter: 12pt, ..it.tables.map(each => block(breakable: false, draw-table(each))))
  }
  else if it.block == "figure" { block(below: 0.6em, sticky: true, picture(it)) + par(small(it.caption)) }
}

#let masthead(size) = {
  if data.subtitle != "" { par(text(size: 9pt, fill: accent, weight: "bold", tracking: 0.04em, upper(data.subtitle))) }
  block(above: 0.9em, width: 100%, inset: (bottom: 10pt), stroke: (bottom: 1.5pt + accent), text(size: size, weight: "bold", data.title))
}

#if data.cover {
  page(..page-style(data.runs.first().page), header: none, footer: none, {
    grid(columns: (auto, 1fr), gutter: 12pt, if data.logo != none { picture(data.logo) }, align(right, strong(data.confidentiality)))
    v(110pt)
    masthead(22pt)
    for it in data.front { draw(it, 1) + v(14pt) }
  })
}
#for (at, run) in data.runs.enumerate() {
  set page(..page-style(run.page))
  if at == 0 and data.cover {
    outline(title: data.contents, depth: 2)
    pagebreak()
  } else if at == 0 and data.pages_before == 0 {
    if data.logo != none { picture(data.logo) }
    masthead(16pt)
    for it in data.front { draw(it, 1) }
  }
  for it in run.blocks { draw(it, 1) }
}
