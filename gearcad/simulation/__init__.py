"""A design under load by numerical elasticity: roots, loaded contact, tip relief and ranking."""
