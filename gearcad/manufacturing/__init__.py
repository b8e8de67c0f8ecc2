"""Wire paths and mold cavities."""
