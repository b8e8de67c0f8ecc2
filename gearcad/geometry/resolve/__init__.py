"""From what the user said to finished parts: derive what was left out, refuse the impossible."""
