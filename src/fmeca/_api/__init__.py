"""The functions behind the public names in `fmeca`."""
