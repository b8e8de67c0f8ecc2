"""`gearcad design`: from a [target] to teeth, and the family and areas around a design."""
