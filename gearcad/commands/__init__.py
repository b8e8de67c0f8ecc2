"""What each command does, as functions of a `Design`."""
