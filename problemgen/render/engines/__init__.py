"""The two typesetters: each turns ready-made source into a PDF."""
