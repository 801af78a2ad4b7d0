"""Excel workbooks: the export to keep working in, plain documents, and marked copies."""
