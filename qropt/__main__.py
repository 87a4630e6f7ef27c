"""Run the command line as ``python -m qropt``."""

from qropt.cli import main

if __name__ == "__main__":
    main()
