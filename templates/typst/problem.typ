<% macro opening(problem) %>
#problem[Problem << problem.number >><% if problem.title %>. << problem.title >><% endif %>][<< problem.worth >>]
<% if problem.statement %>
#statement[
<< problem.statement >>
]
<% endif %>
<% if problem.figures %>
#figures[<< problem.figures | join(" #h(4mm, weak: true) ") >>]
<% endif %>
<% endmacro %>

<% macro question(part) %>
#question("<< part.letter >>", "<< part.worth >>")[<< part.prompt >>]
<% if part.options %>
#options(<< part.options | length if part.short_options else 1 >><% for option in part.options %>, [*<< option.letter >>*], [<< option.text >>]<% endfor %>)
<% endif %>
<% endmacro %>
