"""Named materials: what they are, and what they bear."""
