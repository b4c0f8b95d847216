"""`lifetest dashboard`: start the Streamlit app."""

import os
import socket
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from lifetest.cli.console import command, say
from lifetest.errors import InputError

_APP = Path(__file__).parents[1] / "dashboard" / "app.py"
_THIS_COMPUTER = "127.0.0.1"
_USUAL_PORTS = range(8501, 8601)


def dashboard(
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Else the first free one from 8501.")
    ] = None,
    host: Annotated[str, typer.Option(help="Address to listen on.")] = _THIS_COMPUTER,
    browser: Annotated[bool, typer.Option(help="Open a browser.")] = True,
) -> None:
    """Open the dashboard in a browser, as `lifetest` alone does."""
    with command():
        port = _free_port(host, [port] if port else _USUAL_PORTS)
    if host not in (_THIS_COMPUTER, "localhost", "::1"):
        say(f"Anyone who can reach {host} can use this dashboard: it has no login.", error=True)
    from streamlit.web import cli

    flags = _streamlit_flags(host, port, browser)
    name = str(flags["browser.serverAddress"])
    say(f"The dashboard opens at http://{f'[{name}]' if ':' in name else name}:{port}")
    say("Keep this window open while you use it. Ctrl-C stops it.")
    cli.main(["run", str(_APP), *(f"--{name}={value}" for name, value in flags.items())])


def _streamlit_flags(host: str, port: int, browser: bool) -> dict[str, object]:
    from lifetest.report.saved import MAX_SAVED_BYTES

    return {
        "server.address": host,
        "server.port": port,
        "server.headless": not browser,
        "server.showEmailPrompt": False,
        "server.fileWatcherType": "none",
        "server.maxUploadSize": MAX_SAVED_BYTES // 10**6,
        "browser.gatherUsageStats": False,
        # Named, so that Streamlit does not ask the internet for this computer's address.
        "browser.serverAddress": "localhost" if host in ("0.0.0.0", "::") else host,
        "logger.hideWelcomeMessage": True,  # it also advertises to developers, in the page too
        "client.toolbarMode": "viewer",
        "client.showErrorDetails": "none",
        "client.showErrorLinks": "false",
        "global.developmentMode": False,
        "runner.magicEnabled": False,
        "theme.baseFontSize": 15,
        "theme.light.primaryColor": "#1f6fa8",
        "theme.dark.primaryColor": "#2f8fd0",
    }


def _free_port(host: str, ports: Sequence[int]) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "unknown host"
        else:
            return port
    raise InputError(
        f"Cannot listen on {host}, port {ports[0]}: {cause}. Choose another --port or --host."
    )
