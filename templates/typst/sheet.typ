#show: paper.with([<< student or title >>], "<< code >>")
<% block heading %>
#title-block([<< course >>], [<< [date, duration] | select | join(" · ") >>], [<< title >>])
#grid(
  columns: (1fr, 50mm, auto),
  column-gutter: 6mm,
  inset: (top: 2mm),
  field[Name][<< name >>], field[ID][<< student >>], [Score #box(width: 12mm, stroke: (bottom: hairline), outset: 2pt) / << points >>],
)
<% endblock %>
<% block instructions %>
#block(above: 5mm, text(10pt)[
<< instructions >>
])
<% endblock %>
<% for problem in problems %>

#problem[Problem << problem.number >><% if problem.title %>. << problem.title >><% endif %>][<< problem.worth >>]
<% if problem.statement %>
#block(sticky: true, width: 100%)[
<< problem.statement >>
]
<% endif %>
<% if problem.figures %>
#figures[<< problem.figures | join(" #h(4mm, weak: true) ") >>]
<% endif %>
<% for part in problem.parts %>
#block(breakable: false, above: 4.5mm)[
#part[<< part.letter >>][<< part.worth >>][<< part.prompt >>]
<% if part.options %>
#options(<< part.options | length if part.short_options else 1 >><% for option in part.options %>, [*<< option.letter >>*], [<< option.text >>]<% endfor %>)
<% endif %>
#block(above: << part.space >>, answer-box("<< part.box >>", [<< "Letter" if part.options else part.symbol >>], [<< part.unit >>]))
]
<% endfor %>
<% endfor %>
