"""A stepped shaft: its sections, their keyseats, and the room that cutting teeth on it takes."""
