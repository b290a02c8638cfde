"""Reading an answer, judging it, follow-through and marks."""
