<% from "typst/problem.typ" import opening, question %>
#show: paper.with([Key<% if student %>: << student >><% endif %>], "<< code >>")
#set text(10pt)
<% block heading %>
#title-block([<< course >>], [<< date >>], [Key: << title >>])
<% if name %>Name *<< name >>* #h(8mm) <% endif %><% if student %>#box[ID *<< student >>*] #h(8mm) <% endif %>#box[Code #mono[<< code >>]]#flush-right[<< worth >>]
<% endblock %>

<% block answers %>
#table(
  columns: (11mm, 1fr, 62mm, 13mm),
  align: (left + horizon, left + horizon, left + horizon, right + horizon),
  // A row of a given height is laid out once, and any other twice.
  rows: (auto, <% for problem in problems %><% for part in problem.parts %><< "6.8mm" if part.answer.one_line else "auto" >>, <% endfor %><% endfor %>),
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

<< opening(problem) >>
#indented[
<% for part in problem.parts %>
#block(sticky: true, breakable: false, width: 100%, above: 4.5mm)[
<< question(part) >>]
<% for step in part.answer.steps %>
<< step.text >><< step.equations | join >>

<% endfor %>
<% if not part.answer.in_steps %>
*Answer:* << part.answer.full >>
<% endif %>
<% endfor %>
]
<% if problem.solution %>
#block(above: 4mm, width: 100%)[
<< problem.solution >>
]
<% endif %>
<% endfor %>
<% endblock %>
