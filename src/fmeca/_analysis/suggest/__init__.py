"""What a study may be missing: proposals from prompts, part types and earlier studies."""
