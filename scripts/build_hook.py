"""Puts compiled translations, templates and static files in the wheel."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class AssetsHook(BuildHookInterface):
    def initialize(self, version, build_data):
        runpy.run_path(str(Path(self.root, "scripts", "compile_messages.py")))
        # An editable install reads them from the checkout.
        if version != "editable":
            for folder in ("templates", "static"):
                build_data["force_include"][folder] = f"petjada/assets/{folder}"
