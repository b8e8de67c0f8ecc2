"""One adapter for each format. Each returns bytes or an object, and writes no file."""
