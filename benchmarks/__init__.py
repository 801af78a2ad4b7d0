"""Benchmarks. They generate their own data; run them with `python -m benchmarks [AREA...]`."""
