"""`python -m fmeca`."""

from fmeca._cli.main import main

main()
