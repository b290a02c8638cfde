"""Systems, responses, specifications and the quantity graph. No files, no printing."""
