"""From the rows of tables to their lines."""
