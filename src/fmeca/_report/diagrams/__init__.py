"""Diagrams: Graphviz places boxes and arrows, and we draw them as SVG."""
