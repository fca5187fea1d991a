from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from territories.models import Run
from territories.results.amounts import ALL, EMITTING
from territories.text.wording import SECTOR_NAMES


class MapForm(forms.Form):
    """The map's menus. An invalid choice falls back to the default."""

    def __init__(self, data: QueryDict, run: Run) -> None:
        sectors = {
            ALL: _("All emissions"),
            **{key: SECTOR_NAMES[key] for key in (*EMITTING, "sinks", "renewables")},
            "fossil": _("Fossil energy"),
        }
        menus: dict[str, tuple[str, dict[str, Any]]] = {
            "sector": (_("Sector"), sectors),
            "year": (_("Year"), {str(year): year for year in reversed(run.years)}),
            "by": (_("Figure"), {"person": _("Per inhabitant"), "total": _("Total")}),
        }
        usual = {"sector": ALL, "year": str(run.usual_year), "by": "person"}
        self.chosen = {
            name: str(data[name]) if data.get(name) in options else usual[name]
            for name, (_label, options) in menus.items()
        }
        super().__init__(initial=self.chosen)
        for name, (label, options) in menus.items():
            self.fields[str(name)] = forms.ChoiceField(label=label, choices=list(options.items()))
        self.sector_name = sectors[self.chosen["sector"]]
