"""Matplotlib figures of results. None of them uses pyplot or changes a global setting."""
