<% from "typst/problem.typ" import opening, question %>
#show: paper.with([<< student or title >>], "<< code >>")
<% block heading %>
#title-block([<< course >>], [<< [date, duration] | select | join(" · ") >>], [<< title >>])
#grid(
  columns: (1fr, << "auto" if student | length > 18 else "50mm" >>, auto),
  column-gutter: 6mm,
  align: bottom,
  field[Name][<< name >>], field[ID][<< student >>], [Score #blank(12mm) / << points >>],
)
<% endblock %>
<% block instructions %>
#block(above: 5mm, width: 100%, text(10pt)[
<< instructions >>
])
<% endblock %>
<% for problem in problems %>

<< opening(problem) >>
<% for part in problem.parts %>
#block(breakable: false, width: 100%, above: 4.5mm, indented[
<< question(part) >>
#v(<< part.space >>, weak: true)
#answer-box("<< part.box >>", [<< "Letter" if part.options else part.symbol >>], <% if part.unit | length < 7 %>box(width: unit-room)<% endif %>[<< part.unit >>])
])
<% endfor %>
<% endfor %>
