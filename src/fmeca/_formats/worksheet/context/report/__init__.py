"""What a report says of itself: its method, and how its worksheet is to be read."""
