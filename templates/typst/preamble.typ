#set document(title: [<< title >>])
#set page(paper: "<< "us-letter" if paper == "letter" else "a4" >>", margin: (x: 20mm, top: 18mm, bottom: 23mm))
#set text(font: ("New Computer Modern", "Libertinus Serif"), size: 11pt, lang: "en")
#set par(spacing: 0.95em)

#let hairline = 0.4pt
#let indent = 8mm

// One student's pages, numbered from 1. For double-sided printing they are made up to an even number.
#let paper(owner, code, body) = {
  let last = label("last-" + code)
  set page(footer: context {
    let written = counter(page).at(last).first()
    let number = counter(page).get().first()
    set text(9pt)
    if number > written {
      place(top + center, dy: -14cm, text(fill: luma(35%))[_This page is left blank._])
    }
    grid(
      columns: (1fr, 3cm, 1fr),
      align: (left, center, right),
      owner,
      [page #number of #(written<% if double_sided %> + calc.rem(written, 2)<% endif %>)],
      [Code #strong(raw(code))],
    )
  })
  counter(page).update(1)
  body
  [#metadata(none)#last]
<% if double_sided %>
  pagebreak(weak: true, to: "odd")
<% endif %>
}
#show raw: set text(1.1em)
#show heading: set text(11pt)
#show heading: set block(spacing: 0pt)

#let title-block(course, when, title) = block(below: 5mm, width: 100%, stroke: (bottom: 0.9pt), inset: (bottom: 3mm), {
  if course != [] or when != [] { grid(columns: (1fr, auto), column-gutter: 1em, course, when) }
  block(above: 3.5mm, heading(level: 1, text(17pt, title)))
})

// A value, or a line to write it on.
#let field(caption, value) = grid(
  columns: (auto, 1fr),
  column-gutter: 0.6em,
  caption,
  if value == [] { block(width: 100%, height: 0.9em, stroke: (bottom: hairline)) } else { strong(value) },
)

#let problem(title, worth) = block(
  above: 7mm, below: 3mm, sticky: true, width: 100%, stroke: (bottom: hairline), inset: (bottom: 1.8mm),
  grid(columns: (1fr, auto), column-gutter: 1em, heading(level: 2, title), worth),
)

#let figures(body) = block(width: 100%, sticky: true, spacing: 4mm, align(center, body))

#let part(letter, worth, prompt) = grid(
  columns: (indent, 1fr, 19mm),
  align: (left, left, right),
  [(#letter)], prompt, text(9pt, baseline: 1.3pt)[\[#worth\]],
)

#let options(columns, ..items) = pad(left: indent, grid(columns: (1.6em, 1fr) * columns, row-gutter: 1.1em, ..items))

#let boxes = (
  letter: rect(width: 14mm, height: 9mm, stroke: 0.6pt),
  narrow: rect(width: 42mm, height: 9mm, stroke: 0.6pt),
  medium: rect(width: 75mm, height: 11mm, stroke: 0.6pt),
  wide: rect(width: 100%, height: 14mm, stroke: 0.6pt),
)
#let answer-box(size, symbol, unit) = grid(
  columns: (if size == "wide" { (auto, 1fr) } else { (1fr, auto) }) + (auto,),
  column-gutter: 2mm,
  align: (right + horizon, left, left + horizon),
  h(indent) + symbol,
  boxes.at(size),
  stack(box(width: 12mm), unit), // as wide as most units, so that the boxes line up
)

// A part's worked steps, with their equations set to the left.
#let working(body) = pad(left: indent, {
  set par(spacing: 0.8em)
  show math.equation.where(block: true): it => pad(left: 1.5em, y: 0.1em, it)
  show math.equation.where(block: true): set align(left)
  body
})
