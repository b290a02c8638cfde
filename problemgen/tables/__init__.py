"""CSV files and spreadsheets as people save them, in and out."""
