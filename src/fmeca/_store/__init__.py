"""The workbench's database."""
