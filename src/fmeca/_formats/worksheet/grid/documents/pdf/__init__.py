"""PDF files. PDFium gives the glyphs and strokes of each page, and the tables are found in them.

`source.py` runs in fmeca's own process. All that touches the file runs in the worker, from
`reading.py`.
"""
