"""Each module presents one result as document blocks, for reports, terminal and workbench."""
