"""`python -m gatn` is the command `gatn`."""

from gatn.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
