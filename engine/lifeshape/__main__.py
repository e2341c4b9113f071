"""Where the command starts."""

import os
import signal


def main() -> None:
    # Until the commands are imported, Ctrl-C has nothing to clean up. A background job ignores it.
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda number, _: os._exit(128 + number))
    from lifeshape import cli

    cli.main()


if __name__ == "__main__":
    main()
