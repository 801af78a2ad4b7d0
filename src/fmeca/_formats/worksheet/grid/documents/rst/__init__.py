"""reStructuredText. No directive is run: docutils is given only tables and inline markup."""
