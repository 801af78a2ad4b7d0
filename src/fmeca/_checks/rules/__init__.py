"""One small function per audit rule, grouped by subject."""
