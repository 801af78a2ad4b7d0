"""Copying an item with its analysis between studies, and following its source."""
