"""Documents that hold tables among their text. Each reader fills a `Document`."""
