"""What a file says around its lines: scales, totals and the title block."""
