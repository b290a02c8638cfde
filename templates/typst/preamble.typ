// Nearly everything here is a plain paragraph. Grids and nested blocks look no better and take twice as long.
#let hairline = 0.4pt
#let indent = 8mm

#set document(title: [<< title >>])
#set page(paper: "<< "us-letter" if paper == "letter" else "a4" >>", margin: (x: 20mm, top: 18mm, bottom: 23mm))
#set text(font: ("New Computer Modern", "Libertinus Serif"), size: 11pt, weight: 450, lang: "en")
#set text(ligatures: false) // they would join the two hyphens of a name into a dash
#set par(spacing: 1em)
#set heading(outlined: false)
#show heading.where(level: 1): set text(17pt)
#show heading.where(level: 1): set block(above: 5mm, below: 5mm, stroke: (bottom: 0.9pt), inset: (bottom: 3.5mm))
#show heading.where(level: 2): set text(11pt)
#show heading.where(level: 2): set block(above: 8mm, below: 3.5mm, stroke: (bottom: hairline), inset: (bottom: 2mm))
#show heading: set block(width: 100%, breakable: false)

#let mono(body) = text(font: "DejaVu Sans Mono", size: 0.95em, body)

// One student's pages, numbered from 1. For double-sided printing they are made up to an even number.
#let paper(owner, code, body) = {
  let last = label("last-" + code)
  set page(footer: context {
    let written = counter(page).at(last).first()
    let number = counter(page).get().first()
    let pages = written<% if double_sided %> + calc.rem(written, 2)<% endif %>

    set text(9pt)
    if number > written { place(top + center, dy: -13cm, text(fill: luma(35%))[_This page is left blank._]) }
    owner + h(1fr) + "Code " + mono(code) + h(8mm) + ("page " + str(number) + " of " + str(pages))
  })
  counter(page).update(1)
  body
  [#metadata(none)#last]
<% if double_sided %>
  pagebreak(weak: true, to: "odd")
<% endif %>
}

#let title-block(course, when, title) = {
  if course != [] or when != [] { par(course + h(1fr) + when) }
  heading(level: 1, title)
}

#let blank(width) = box(width: width, height: 1em, stroke: (bottom: hairline), outset: (bottom: 2pt))

// A value, or a line to write it on.
#let field(caption, value) = caption + h(0.6em) + if value == [] { blank(1fr) } else { strong(value) }

// At the right-hand end of a paragraph's last line, or of a line of its own if that is full.
#let flush-right(body) = " " + box() + h(1fr) + sym.wj + box(body)

#let problem(title, worth) = heading(level: 2, title + flush-right(text(weight: 450, worth)))

#let statement(body) = block(width: 100%, sticky: true, body)

#let figures(body) = block(width: 100%, sticky: true, breakable: false, spacing: 4mm, align(center, body))

#let indented(body) = {
  set par(first-line-indent: (amount: indent, all: true), hanging-indent: indent)
  body
}

#let question(letter, worth, prompt) = {
  h(-indent) + box(width: indent, "(" + letter + ")") + prompt + flush-right(text(9pt, "[" + worth + "]"))
  parbreak()
}

#let options(columns, ..items) = pad(left: indent, y: 1mm, {
  set par(first-line-indent: 0pt, hanging-indent: 0pt)
  grid(columns: (1.6em, 1fr) * columns, row-gutter: 1.1em, align: horizon, ..items)
})

#let boxes = {
  let frame(width, height) = box(width: width, height: height, stroke: 0.6pt, baseline: height / 2 - 0.3em)
  (letter: frame(14mm, 9mm), narrow: frame(42mm, 9mm), medium: frame(75mm, 11mm), wide: frame(1fr, 14mm))
}
#let unit-room = 13mm
#let answer-box(size, symbol, unit) = par({
  if size != "wide" { h(1fr) }
  symbol + h(2mm) + boxes.at(size) + h(2mm) + unit
})

// A line of a worked equation, under the sentence that explains it.
#let working(body) = linebreak() + h(1.5em) + text(top-edge: "bounds", bottom-edge: "bounds", body)
