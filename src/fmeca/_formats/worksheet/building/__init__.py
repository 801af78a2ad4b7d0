"""From the lines of tables to the linked records of a study."""
