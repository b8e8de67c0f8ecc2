"""What a shop needs of a design: measurements, gear data, molds and wire plans."""
