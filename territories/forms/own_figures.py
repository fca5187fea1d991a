"""A planner's own figures for one municipality and year, in the units that they have."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.definitions.parameters import WATER_LINES
from factors.text.labels import Labels
from factors.text.vocabulary import vocabulary
from sheets.fields import NumberField
from territories.engine import INDICATORS, YEARS, AreaLevel
from territories.engine.catalogue import ELECTRICITY_USES, ValueKind
from territories.models import Copy
from territories.places import atlas
from territories.reading.values import number_field
from territories.statistics.dataset import Given, Value, unpack
from territories.statistics.units import UnitConverter, unit_label
from territories.text.formatting import format_statistic
from territories.text.indicators import INPUT_NAMES, indicator_unit, input_of, short_name, with_unit

# What a town council can know of itself, in the order in which it is asked.
OWN_INPUTS = (
    *("population", "electricity", "supplier", "road-fuel", "registered", "fuel", "waste"),
    *("landfill", "wastewater", "crop", "livestock", "temperature", "fgas", "sink"),
    *("forest-correction", "renewable"),
)
# In these, the planner can say that what they left empty is zero.
_MAY_BE_COMPLETE = ("electricity", "fuel", "crop", "livestock", "sink", "renewable")
_FAMILIES = ("crop", "livestock", "sink")
_USES = [f"electricity.{use}" for use in ELECTRICITY_USES]
_INCOMPLETE = "electricity.incomplete"
_NOT_ASKED = ("waste.plant", "wastewater.plant", _INCOMPLETE)
_WHOLE_TOWN = gettext_lazy("For the whole municipality, not only the council.")
_OTHERS_ARE_ZERO = gettext_lazy("Once you give one of these, the empty ones count as zero.")
_HINTS: Labels = {
    **dict.fromkeys(("electricity", "road-fuel"), _WHOLE_TOWN),
    "fuel": gettext_lazy(
        "For the whole municipality, not only the council. The sector stays partial until every "
        "fuel has a figure, or you tick that there is nothing else. Homes’ LPG and heating oil "
        "share one average: if you give one of them, give the other too."
    ),
    **dict.fromkeys(("crop", "sink"), _OTHERS_ARE_ZERO),
    "livestock": gettext_lazy(
        "The number of animals. Once you give one of these, the empty ones count as zero."
    ),
    "wastewater": gettext_lazy(
        "The plant’s operator knows the treatment and the biogas burnt. If the plant serves other "
        "municipalities too, give only your share of the biogas."
    ),
    "forest-correction": gettext_lazy(
        "Forest and dehesa are counted only with this factor, which the method does not print. "
        "Ask the Junta de Andalucía for it. A value of 1 applies no correction."
    ),
}


@dataclass(frozen=True)
class FigureGroup:
    name: str
    hint: str
    # Each box with its menu of units, if it has one.
    boxes: list[tuple[forms.BoundField, forms.BoundField | None]]
    complete: forms.BoundField | None
    is_open: bool
    # The first group of the sector that the planner came to fill in.
    is_wanted: bool


def planning_years() -> range:
    """Newest first, from last year."""
    return range(min(timezone.localdate().year - 1, YEARS[-1]), YEARS[0] - 1, -1)


class OwnFiguresForm(forms.Form):
    """An empty box keeps the published figure. Without `year`, the form asks for it."""

    def __init__(self, data: QueryDict | None, copy: Copy, year: int | None) -> None:
        super().__init__(data)
        self.copy, self.year = copy, str(year or "")
        self.names, self.converter = vocabulary(), UnitConverter()
        self.published: Given = (
            unpack(copy.run.places.get(place=copy.place).given) if copy.run else {}
        )
        if year is None:
            years = [(y, y) for y in planning_years() if y >= self._first_year]
            self.fields["year"] = forms.ChoiceField(label=_("Year"), choices=years)
        self.by_input: dict[str, list[str]] = defaultdict(list, supplier=["supplier"])
        self.fields["supplier"] = forms.CharField(
            label=_("Supplier"),
            max_length=200,
            required=False,
            initial=copy.suppliers.get(self.year),
        )
        self.keys = [
            key
            for key, indicator in INDICATORS.items()
            if input_of(key) in OWN_INPUTS
            and AreaLevel.MUNICIPALITY in indicator.levels
            and key not in _NOT_ASKED
        ]
        for key in self.keys:
            self.by_input[input_of(key)].append(key)
            self._add_box(key)
        if not copy.run:
            self.fields["population"] = number_field(
                "population",
                label=INPUT_NAMES["population"],
                positive=True,
                initial=self.fields["population"].initial,
            )
        for group in _MAY_BE_COMPLETE:
            label = _("There is nothing else: count the empty boxes as zero")
            if group in _FAMILIES and not any(map(self._published, self.by_input[group])):
                label = _("The municipality has none of these")
            self.fields[f"{group}-complete"] = forms.BooleanField(label=label, required=False)

    @property
    def _first_year(self) -> int:
        return atlas().territory.since.get(self.copy.place, 0)

    def _add_box(self, key: str) -> None:
        indicator, label = INDICATORS[key], short_name(key, self.names)
        own, known = self.copy.figures.get(key, {}).get(self.year), self._published(key)
        options: dict[str, Any] = {"required": False, "initial": own}
        if isinstance(known, float) and indicator.kind is not ValueKind.FLAG:
            value = f"{format_statistic(known)} {indicator_unit(key)}".strip()
            options["help_text"] = _("Published: %(value)s") % {"value": value}
        unknown = ("", _("Not known"))
        if indicator.kind is ValueKind.FLAG:
            options["initial"] = None if own is None else int(own)
            answers = [unknown, ("1", _("Yes")), ("0", _("No"))]
            self.fields[key] = forms.ChoiceField(label=label, choices=answers, **options)
        elif indicator.kind is ValueKind.CHOICE:
            # The broad kinds, which a council is likelier to know, come first.
            kinds = sorted(indicator.choices, key=lambda kind: kind not in WATER_LINES)
            named = [(k, self.names.name(indicator.sector, k)) for k in kinds if k != "no-data"]
            self.fields[key] = forms.ChoiceField(label=label, choices=[unknown, *named], **options)
        elif units := list(self.converter.factors(key)):
            usual = (None, units[0]) if own is None else (own, indicator.unit)
            options["initial"], unit = self.copy.typed.get(key, {}).get(self.year, usual)
            self.fields[key] = NumberField(label=label, max_places=30, **options)
            self.fields[f"{key}-unit"] = forms.ChoiceField(
                label=_("Unit"),
                choices=[(each, unit_label(each)) for each in units],
                required=False,
                initial=unit,
                widget=forms.Select({"aria-label": f"{_('Unit')}: {label}"}),
            )
        else:
            self.fields[key] = number_field(key, label=with_unit(label, key), **options)

    def _published(self, key: str) -> Value | None:
        return self.published.get(key, {}).get(self.year)

    def _optional(self, name: str) -> forms.BoundField | None:
        return self[name] if name in self.fields else None

    def groups(self, sector: str) -> list[FigureGroup]:
        """Those with figures are open, and so are those of `sector`."""
        groups: list[FigureGroup] = []
        # The population stands above the groups.
        for group in OWN_INPUTS[1:]:
            boxes = [(self[key], self._optional(f"{key}-unit")) for key in self.by_input[group]]
            in_sector = INDICATORS[self.by_input[group][-1]].sector == sector
            is_wanted = in_sector and not any(each.is_wanted for each in groups)
            is_first = group == "supplier" and self.copy.run is not None and not sector
            is_filled = any(box.value() not in (None, "") or box.errors for box, _u in boxes)
            is_open = in_sector or is_first or is_filled
            name, hint = str(INPUT_NAMES[group]), str(_HINTS.get(group, ""))
            if group in _FAMILIES and any(map(self._published, self.by_input[group])):
                # The empty boxes then keep their published figures.
                hint = ""
            complete = self._optional(f"{group}-complete")
            groups.append(FigureGroup(name, hint, boxes, complete, is_open, is_wanted))
        return groups

    def clean(self) -> None:
        data = self.cleaned_data
        self.year = data.get("year", self.year)
        if data.get("supplier") and not self.data.get("supplier.factor"):
            self.add_error(
                "supplier.factor",
                _("Enter the supplier’s factor. Bills print it in the electricity label."),
            )
        # In the indicators' units, and as they were typed.
        self.figures: dict[str, Value] = {}
        self.typed: dict[str, tuple[float, str]] = {}
        for key in self.keys:
            if data.get(key) not in (None, ""):
                self._take(key)
        for group in _MAY_BE_COMPLETE:
            if data.get(f"{group}-complete"):
                self._fill_with_zeros(group)
        given = [key in self.figures for key in _USES]
        if any(given) and not all(given) and not any(map(self._published, _USES)):
            self.figures[_INCOMPLETE] = 1.0

    def _take(self, key: str) -> None:
        indicator, value = INDICATORS[key], self.cleaned_data[key]
        if indicator.kind is ValueKind.CHOICE:
            self.figures[key] = value
            return
        unit = self.cleaned_data.get(f"{key}-unit") or indicator.unit
        factor = self.converter.factors(key).get(unit, 1)
        self.figures[key] = number = float(value) * factor
        if unit != indicator.unit:
            self.typed[key] = (float(value), unit)
        if number > indicator.most:
            limit = {"limit": format_statistic(indicator.most / factor)}
            self.add_error(key, ValidationError(_("Enter %(limit)s or less.") % limit))

    def _fill_with_zeros(self, group: str) -> None:
        keys = _USES if group == "electricity" else self.by_input[group]
        if group in _FAMILIES and self.figures.keys() & keys:
            # The rest of a family is zero already, and zeros would hide an undivided herd's parts.
            keys = [key for key in keys if self._published(key)]
        for key in keys:
            self.figures.setdefault(key, 0.0)

    def changed_copy(self) -> Copy:
        self.copy.suppliers[self.year] = self.cleaned_data["supplier"]
        _replace_year(self.copy.figures, self.year, self.figures)
        _replace_year(self.copy.typed, self.year, self.typed)
        return self.copy


def _replace_year(stored: dict[str, dict[str, Any]], year: str, values: dict[str, Any]) -> None:
    for key in {*stored, *values}:
        years = stored.pop(key, {})
        years.pop(year, None)
        if key in values:
            years[year] = values[key]
        if years:
            stored[key] = years
