"""The sections of the report. Each yields its blocks, and none where it does not apply."""
