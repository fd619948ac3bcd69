"""The ``upse`` command. Each subcommand has a module; this one turns errors into exit codes."""

import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from upse import __version__
from upse.cli.census import census_command
from upse.cli.count import count_command, enumerate_command
from upse.cli.embed import embed_command
from upse.cli.help_page import ABOUT_WORDS
from upse.cli.output import Exit
from upse.cli.universal import universal_command
from upse.cli.verify import verify_command
from upse.errors import InputError, UndecidedError
from upse.support.messages import printable


@click.group(
    commands=[
        embed_command,
        verify_command,
        count_command,
        enumerate_command,
        universal_command,
        census_command,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=f"""{ABOUT_WORDS}

Exit codes: 0 yes or done, 1 no, 2 bad input, 3 undecided, 4 a fault in upse.

Example: upse embed graph.txt --word LLRL -o drawing.svg""",
)
@click.version_option(__version__, prog_name="upse")
def command() -> None:
    """Draw a digraph on given points with straight arcs that rise and do not cross.

    Points come from a file of coordinates or from a word, or upse chooses them.
    "upse COMMAND --help" explains each command.
    """


def main() -> NoReturn:
    # If the terminal cannot show a character of a name, escape it and do not crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    sys.exit(run(sys.argv[1:]))


def run(arguments: Sequence[str]) -> int:
    """Run one command line. The exit codes 0 and 1 mean yes and no, so no failure may give them."""
    try:
        # click's command.main is avoided, because it turns a closed pipe into exit code 1.
        with command.make_context("upse", list(arguments)) as context:
            return int(command.invoke(context))
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return Exit.BAD_INPUT
    except click.ClickException as error:
        return _complain(Exit.BAD_INPUT, "error", error.format_message())
    except InputError as error:
        return _complain(Exit.BAD_INPUT, "error", error)
    except UndecidedError as error:
        return _complain(Exit.UNDECIDED, "undecided", error)
    except MemoryError:
        return _complain(Exit.UNDECIDED, "undecided", "memory ran out")
    except KeyboardInterrupt:
        return _complain(Exit.INTERRUPTED, "upse", "interrupted")
    except Exception as error:  # noqa: BLE001
        import traceback

        if os.environ.get("UPSE_TRACEBACK"):
            traceback.print_exc()
        details = f"{type(error).__name__}: {error} (set UPSE_TRACEBACK=1 for more)"
        return _complain(Exit.FAULT, "a fault in upse, not in your input", details)


def _complain(code: Exit, heading: str, message: object) -> Exit:
    click.echo(f"{heading}: {printable(str(message))}", err=True)
    return code
