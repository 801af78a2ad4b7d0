"""Which actions remove most risk within a budget."""
