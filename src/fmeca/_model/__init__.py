"""The study, its profile and typed changes to it. No I/O beyond the package's own data."""
