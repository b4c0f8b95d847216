"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import typer

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


def main() -> None:
    app()
