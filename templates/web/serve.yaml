# Settings for `problemgen serve`. Save this file and they apply at once.
# A line that starts with # is ignored: remove the # to use it.

# quiz      Students submit. They see marks and solutions only once those are released.
# practice  Each problem is marked at once. Then come its solution and new numbers.
#           Practice shows the solutions to these very sheets, so never use it before a quiz in the same folder.
mode: quiz

# The address at which students reach this server, when that is through an HTTPS proxy. It goes into links.csv.
# url: https://quiz.example.edu

# Times are on a 24-hour clock, in this computer's time zone unless you name another.
# timezone: Europe/Berlin
# opens: 2030-03-14 09:00

# The rest is for quiz mode.

# deadline: 2030-03-14 17:00

# How many times a student may submit (a number, or unlimited), and which time counts (last, first or best).
attempts: 1
counts: last

# When students see their marks and the solutions, and scores go to an LMS.
# manual      When you press Release on the instructor's page. That also closes the quiz.
# deadline    At the deadline.
# submission  As soon as a student has used their last attempt.
release: manual

# More time or more attempts for some students, by id, email or sheet code.
# extensions:
#   s001: {deadline: 2030-03-14 18:00, attempts: 2}

# A file as for `problemgen grade --adjust`, relative to this folder, so that students see the adjusted marks.
# adjust: adjustments.yaml
