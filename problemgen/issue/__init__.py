"""The frozen record: sheets, codes, keys, tolerances and format versions."""
