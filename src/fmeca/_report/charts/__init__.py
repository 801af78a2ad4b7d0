"""Charts, drawn with matplotlib into SVG figures."""
