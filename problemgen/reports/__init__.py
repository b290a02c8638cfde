"""What grading leaves behind: tables of marks, feedback pages, the report and the terminal summary."""
