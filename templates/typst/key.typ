#show: paper.with([Key<% if student %>: << student >><% endif %>], "<< code >>")
#set text(10pt)
<% block heading %>
#title-block([<< course >>], [<< date >>], [Key: << title >>])
<% if name %>Name *<< name >>* #h(8mm) <% endif %><% if student %>ID *<< student >>* #h(8mm) <% endif %>Code *#raw("<< code >>")* #h(1fr) << worth >>
<% endblock %>

<% block answers %>
#table(
  columns: (11mm, 1fr, 62mm, 13mm),
  align: (left + horizon, left + horizon, left + horizon, right + horizon),
  inset: (x: 1.5mm, y: 1.9mm),
  stroke: none,
  table.hline(stroke: 0.8pt),
  table.header[*Part*][*Answer*][*Accepted*][*Points*],
<% for problem in problems %>
  table.hline(stroke: hairline),
<% for part in problem.parts %>
  [<< part.label >>], [<< part.answer.brief >>], text(9pt)[<< part.answer.accepted >>], [<< part.points >>],
<% endfor %>
<% endfor %>
  table.hline(stroke: 0.8pt),
)
<% endblock %>
<% block solutions %>
<% for problem in problems %>

#problem[Problem << problem.number >><% if problem.title %>. << problem.title >><% endif %>][<< problem.worth >>]
<< problem.statement >>
<% if problem.figures %>
#figures[<< problem.figures | join(" #h(4mm, weak: true) ") >>]
<% endif %>
<% for part in problem.parts %>
#block(sticky: true, above: 4mm, part[<< part.letter >>][<< part.worth >>][<< part.prompt >>])
<% if part.options %>
#options(<< part.options | length if part.short_options else 1 >><% for option in part.options %>, [*<< option.letter >>*], [<< option.text >>]<% endfor %>)
<% endif %>
#working[
<% for step in part.answer.steps %>
<< step.text >>
<% for equation in step.equations %>
<< equation >>
<% endfor %>

<% endfor %>
*Answer:* << part.answer.full >>
]
<% endfor %>
<% if problem.solution %>
#block(above: 4mm, width: 100%)[
<< problem.solution >>
]
<% endif %>
<% endfor %>
<% endblock %>
