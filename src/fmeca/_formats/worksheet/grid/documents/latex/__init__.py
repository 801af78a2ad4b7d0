"""LaTeX. It is read as text: no command is run, and no file is opened."""
