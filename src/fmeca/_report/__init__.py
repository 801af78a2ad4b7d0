"""A study as a format-neutral document, and the writers of that document."""
