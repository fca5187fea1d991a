"""The engine's sectors, sources, lacks and warnings in the user's language."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.utils.translation import gettext_lazy as _

from factors.text.labels import Labels
from factors.text.vocabulary import Vocabulary
from factors.text.wording import measure_name
from territories.engine.trace import ESTIMATE, PARTIAL
from territories.text.gaps import ESTIMATES, NEEDS
from territories.text.indicators import indicator_name, input_of, short_name

SECTOR_NAMES: Labels = {
    "electricity": _("Electricity"),
    "waste": _("Waste"),
    "wastewater": _("Waste water"),
    "fluorinated": _("Fluorinated gases"),
    "agriculture": _("Agriculture"),
    "livestock": _("Livestock"),
    "fuels": _("Fuel burnt in fixed plant"),
    "transport": _("Road transport"),
    "sinks": _("Sinks"),
    "renewables": _("Renewable energy"),
}
SOURCE_NAMES: Labels = {
    "electricity": _("Electricity"),
    "landfill": _("Methane from landfills"),
    "biogas": _("Burning landfill gas"),
    "compost": _("Composting"),
    "wastewater-ch4": _("Methane from waste water"),
    "wastewater-n2o": _("N₂O from waste water"),
    "sf6": "SF₆",
    "hfc-pfc": "HFC + PFC",
    "soils-direct": _("Direct N₂O from soils"),
    "grazing": _("Grazing"),
    "soils-indirect": _("Indirect N₂O from soils"),
    "rice": _("Methane from rice"),
    "enteric": _("Enteric fermentation"),
    "manure-ch4": _("Methane from manure"),
    "manure-n2o": _("N₂O from manure"),
    "fuels": _("Fuel burnt in fixed plant"),
    "transport": _("Road transport"),
    "sinks": _("CO₂ absorbed by forests and woody crops"),
    "fossil-electricity": _("Electricity that is not renewable"),
    "fossil-fuels": _("Fossil fuel in fixed plant"),
    "fossil-transport": _("Fossil fuel on the road"),
    "renewable-electricity": _("Renewable electricity from the grid"),
    "biofuels": _("Biofuels on the road"),
    "biomass": _("Biomass"),
    "solar-thermal": _("Solar thermal"),
    "photovoltaic": _("Photovoltaic"),
}
GAS_NAMES = {"CO2": "CO₂", "CH4": "CH₄", "N2O": "N₂O", "SF6": "SF₆", "HFC-PFC": "HFC + PFC"}
INVENTED = _("Invented statistics, for demonstration. These are not the emissions of any place.")

_ABOUT_A_STATISTIC: Labels = {
    "statistic": _("Missing statistic: %(subject)s."),
    "everywhere": _("A total cannot be shared out until every municipality has: %(subject)s."),
    "nearest-statistic": _("Taken from the nearest year: %(subject)s."),
    "shared-by-population": _("Shared out by population, as this is zero everywhere: %(subject)s."),
    "own-exceeds": _("Municipalities’ own figures pass their area’s total: %(subject)s."),
    "own-figure": _("The municipality’s own figure is used: %(subject)s."),
    "scaled-down": _("The parts passed their whole, and were scaled down: %(subject)s."),
}
_ABOUT_A_PARAMETER: Labels = {
    "parameter": _("The edition has no figure for: %(subject)s."),
    "stand-in": _("A stand-in replaces a figure that the method does not print: %(subject)s."),
    "invented": _("Invented for the demonstration: %(subject)s."),
    "doubtful": _("A parameter is doubtful or unchecked. Confirm it at its source: %(subject)s."),
    "nearest-year": _("Taken from the nearest year: %(subject)s."),
}
_PLAIN: Labels = {
    "inland-province": _("No inland province shows how much gas oil farm machinery burns."),
    "floored": _("Equation %(subject)s gave less than zero, and was taken as zero."),
    "january-only": _("The population is that of 1 January, as the next year’s is not loaded."),
    "own-only": _("Only the fuels that the municipality gave are counted."),
    "no-trading": _(
        "Electricity includes that of any plants under emissions trading, as no figure for them "
        "was subtracted."
    ),
    "implausibly-low": _("The electricity reported is implausibly low. It is used as given."),
    "filled-by-population": _("No electricity was reported, so it is estimated by population."),
    "supplier-too-early": _("A supplier’s own figures count only from 2015."),
    "new-municipality": _("Waste from before it was created stays with its former municipality."),
    "waste-history": _("Years without figures for waste are estimated from the nearest ones."),
    "no-sewage-gas": _(
        "No biogas is recorded, so all the methane from digestion counts as released. If the "
        "sewage plant burns its biogas, give the volume: the emissions may be far lower."
    ),
    "no-lpg": _("LPG is left out: few vehicles burn it, and no figure for it was given."),
    "no-fleet": _("No vehicles are listed, so road fuel is shared by population."),
    "implausible-fleet": _(
        "The vehicles registered are far too many or too few for the inhabitants, as where rental "
        "firms register their fleets. Road fuel is shared by population instead."
    ),
    "plant-closed": _("Its waste plant had closed, so the waste counts as landfilled."),
}
_PART = _("Not counted, or not in full: %(names)s.")
CODES = {ESTIMATE, PARTIAL, *_ABOUT_A_STATISTIC, *_ABOUT_A_PARAMETER, *_PLAIN}
# These say where a figure is from, and ask nothing of the reader.
PROVENANCE = (
    *("stand-in:", "nearest-year:", "nearest-statistic:", "january-only:", "own-figure:"),
    *("no-trading:", "no-lpg:"),
)
_PARAMETER_GROUPS = ("livestock", "traffic", "wastewater", "agriculture", "municipal-waste", "sink")


def say_all(notes: Iterable[str], names: Vocabulary) -> list[str]:
    """Each once, with all that is left out of a partial figure in one sentence."""
    split = [(note, *note.split(":", 1)) for note in notes]
    parts = dict.fromkeys(short_name(key, names) for _note, code, key in split if code == PARTIAL)
    said = [_PART % {"names": "; ".join(parts)}] if parts else []
    said += (_say(note, names) for note, code, _subject in split if code != PARTIAL)
    return list(dict.fromkeys(said))


def say_provenance(notes: Iterable[str], names: Vocabulary) -> list[str]:
    """One sentence of each kind, which lists its subjects."""
    subjects: dict[str, dict[str, None]] = defaultdict(dict)
    for note in notes:
        sentence, subject = _sentence_and_subject(note, names)
        subjects[sentence][subject] = None
    return [sentence % {"subject": "; ".join(each)} for sentence, each in subjects.items()]


def needs(lacks: Collection[str]) -> list[str]:
    """What a planner would have to find out, each once."""
    found = []
    for lack in lacks:
        code, _colon, subject = lack.partition(":")
        if lack.startswith("parameter:forest-correction/"):
            found.append(str(NEEDS["forest-correction"]))
        elif code == "parameter":
            text = _("a factor that the method does not print (%(name)s)")
            found.append(text % {"name": measure_name(subject.partition("/")[0])})
        elif code == "inland-province":
            found.append(str(NEEDS["crop"]))
        elif code == "statistic":
            found.append(str(NEEDS[input_of(subject)]))
        elif f"statistic:{subject}" not in lacks:
            text = _("%(data)s, for every municipality")
            found.append(text % {"data": NEEDS[input_of(subject)]})
    return list(dict.fromkeys(found))


def _say(note: str, names: Vocabulary) -> str:
    """A lack or a warning, which the engine gives as `code:subject`."""
    code, _colon, subject = note.partition(":")
    if code == ESTIMATE:
        return str(ESTIMATES[subject])
    sentence, subject = _sentence_and_subject(note, names)
    return sentence % {"subject": subject}


def _sentence_and_subject(note: str, names: Vocabulary) -> tuple[str, str]:
    code, _colon, subject = note.partition(":")
    if code in _ABOUT_A_STATISTIC:
        return str(_ABOUT_A_STATISTIC[code]), indicator_name(subject, names)
    if code in _ABOUT_A_PARAMETER:
        measure, *keys = subject.split("/")
        parts = [measure_name(measure), *(_any_name(key, names) for key in keys if key)]
        return str(_ABOUT_A_PARAMETER[code]), " · ".join(parts)
    return str(_PLAIN[code]), subject


def _any_name(key: str, names: Vocabulary) -> str:
    group = next((group for group in _PARAMETER_GROUPS if key in names.keys(group)), "")
    return names.name(group, key)
