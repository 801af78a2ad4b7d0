"""Fault trees: built from the failure net, and solved with decision diagrams."""
