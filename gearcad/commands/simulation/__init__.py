"""`gearcad simulate`: root stress and loaded contact of a design, tip relief and ranking."""
