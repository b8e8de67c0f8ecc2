"""Words and numbers as they are written to a terminal, a page or a file."""


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return "".join(each if each.isprintable() else " " for each in text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def fixed(value: float, decimals: int) -> str:
    """Adding 0.0 keeps a value that rounds to nothing from showing as -0."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}"
