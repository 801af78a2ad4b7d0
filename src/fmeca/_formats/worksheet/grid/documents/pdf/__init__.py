"""PDF files. PDFium gives the glyphs and strokes of each page, and the tables are found in them.

`source.py` runs in fmeca's own process. All that touches the file runs in the worker, from
`reading.py`: `glyphs` and `drawing` read a page, `overlays` lifts the notes off it, and `layout`
finds its tables, `ruled` or `unruled`. Then `furniture`, `widening`, `chaining` and `continuing`
join the pages, and `squaring` and `spelling` give the cells their texts.
"""
