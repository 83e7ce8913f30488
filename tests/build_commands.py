"""Reads from a build folder how Meson compiles a file."""

import json
import shlex
from pathlib import Path

LAUNCHERS = ("ccache", "sccache")
LANGUAGE_OPTIONS = ("-I", "-isystem", "-D", "-std=", "-stdlib=")


class BuildCommands:
    def __init__(self, folder):
        self.folder = Path(folder)
        self.entries = json.loads((self.folder / "compile_commands.json").read_text(encoding="utf-8"))

    def of(self, name):
        """The compiler and the options that decide what the source means, to be run in the build folder.

        Warnings, optimisation and instrumentation are left out, and so is a compiler cache.
        """
        entry = next(each for each in self.entries if Path(each["file"]).name == name)
        compiler, *options = (word for word in shlex.split(entry["command"]) if Path(word).name not in LAUNCHERS)
        return compiler, [each for each in options if each.startswith(LANGUAGE_OPTIONS)]
