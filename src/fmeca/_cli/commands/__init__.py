"""One module per command, each with a `register(app)` that runs once the language is set."""
