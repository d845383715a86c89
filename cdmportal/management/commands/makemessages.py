"""Django's command, which here also gathers the labels and help of the declared inputs."""

import json
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.commands import makemessages

from calculations.cases.frame import FRAME
from calculations.inputs.adjustments import ADJUSTMENT
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.methodologies import all_methodologies, all_starting_points
from projects.templatetags.declarations import words_of


class Command(makemessages.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        """Run it in a checkout. Its catalogues go to cdmportal/locale."""
        options["ignore_patterns"] += ["tests", "benchmarks", "build"]
        settings.LOCALE_PATHS = [Path("cdmportal", "locale").resolve()]
        super().handle(*args, **options)

    def build_potfiles(self) -> Any:
        groups = [FRAME, ADJUSTMENT, SERIES_OPTIONS]
        groups += [methodology.inputs for methodology in all_methodologies().values()]
        words = dict.fromkeys(word for group in groups for word in words_of(group))
        for _methodology, point in all_starting_points().values():
            words |= dict.fromkeys((point.title, point.description))
        # Django's command reads only source files, so the words go into a temporary one.
        source = Path("declared_inputs.py")
        lines = (f"_({json.dumps(word, ensure_ascii=False)})\n" for word in words)
        with source.open("x", encoding="utf-8") as file:
            file.writelines(f"# xgettext:no-python-format\n{line}" for line in lines)
        try:
            return super().build_potfiles()
        finally:
            source.unlink()
