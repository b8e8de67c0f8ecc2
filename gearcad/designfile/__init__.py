"""Design files: their keys, how they are read, and the design that they give."""
