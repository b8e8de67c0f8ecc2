"""Start the `gearcad` program."""

import sys


def main() -> None:
    """Ctrl-C may come even while the code that deals with it is loading."""
    try:
        from gearcad.cli import app

        app.main()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
