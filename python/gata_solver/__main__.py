"""The `gata` command, and `python -m gata_solver`."""

# Unlike `signal`, this is built in, and costs no time to import.
import _signal  # type: ignore[import-not-found]
import os
import sys

from ._native import run_command


def main() -> None:
    """Undoes what Python's start did to the process, and then runs the native command."""
    if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
        _signal.signal(_signal.SIGINT, _signal.SIG_DFL)
    if hasattr(_signal, "SIGXFSZ"):
        _signal.signal(_signal.SIGXFSZ, _signal.SIG_DFL)
    # As Rust's start does, so that no file that is opened later can become a standard stream.
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if stream is None:
            os.open(os.devnull, os.O_RDWR)
    # Python has nothing to clean up, and its shutdown would take milliseconds.
    os._exit(run_command(["gata", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
