"""The search for the root fillet with the least stress. It needs numpy and scipy alone."""
