"""AsciiDoc. No well-kept Python library reads it without running or including other things."""
