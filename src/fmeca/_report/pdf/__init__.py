"""A document as a PDF, typeset by Typst."""
