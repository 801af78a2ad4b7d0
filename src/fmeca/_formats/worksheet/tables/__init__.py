"""From a grid to its tables: headers, the rows under them, and what is no part of them."""
