"""What the text of a header or a cell says, in any language."""
