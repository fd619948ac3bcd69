"""``python -m upse``."""

from upse.cli import main

if __name__ == "__main__":
    main()
