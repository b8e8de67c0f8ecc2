"""What `gearcad analyze` finds, as typed results."""
