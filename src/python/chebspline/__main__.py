"""The `chebspline` command, which `python -m chebspline` also runs."""

import signal
import sys

from chebspline._native import command


def main() -> int:
    """Runs the command with the arguments of this process, and gives its exit status."""
    # Python's own handler would wait for the command to finish.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command(["chebspline", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
