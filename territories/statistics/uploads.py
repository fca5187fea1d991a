"""Reading an uploaded file of statistics for its preview, and loading it."""

from collections import defaultdict
from typing import Any

from django.utils import timezone

from factors.text.vocabulary import vocabulary
from sheets.text import excerpt
from territories.engine import REGION
from territories.models import Upload
from territories.places import atlas
from territories.reading.figures import StatisticsMatching, StatisticsReading
from territories.reading.notices import assumptions, steps
from territories.runs import loaded_statistics
from territories.statistics.dataset import Dataset, pack

MAX_ASKED, MAX_PROBLEMS = 200, 100


def examine(upload: Upload) -> None:
    upload.progress = 10
    reading = StatisticsReading(
        bytes(upload.file), upload.name, StatisticsMatching(**upload.matching), vocabulary()
    )
    upload.progress = 80
    table = reading.layout.table
    by_use = sorted(reading.series.items(), key=lambda pair: not pair[1])
    problems: dict[tuple[str, str], list[str]] = defaultdict(list)
    for problem in reading.problems:
        problems[problem.value, problem.message].append(str(problem))
    preview = {
        "series": [
            {
                "label": label,
                "indicator": key,
                "is_guess": label in reading.guessed,
                "unit": reading.units.get(label),
            }
            for label, key in by_use[:MAX_ASKED]
        ],
        "places": list(reading.doubts.items())[:MAX_ASKED],
        "columns": [excerpt(table.name(index)) for index in range(min(table.width, MAX_ASKED))],
        "place_column": reading.layout.places.place,
        "province_column": reading.layout.places.province,
        "needs_year": reading.needs_year,
        "year": reading.usual_year,
        "doubtful_number": excerpt(reading.doubtful_number),
        "problem_count": len(reading.problems),
        "problems": [(same[0], len(same) - 1) for same in problems.values()][:MAX_PROBLEMS],
        "notices": list(assumptions(reading)),
        "steps": list(steps(reading)),
        "totals": _totals(reading.dataset),
        "replaced": _replaced(reading.dataset),
    }
    with upload.finishing(preview=preview, figures=pack(reading.dataset)):
        pass


def load(upload: Upload) -> bool:
    """Loads the upload, unless it has changed since its preview. Returns whether it did."""
    unchanged = Upload.objects.filter(pk=upload.pk, run=upload.run, loaded_at=None)
    return upload.can_be_loaded and bool(unchanged.update(loaded_at=timezone.now(), file=b""))


def _totals(dataset: Dataset) -> list[dict[str, Any]]:
    """For each indicator, its years, and its latest year's places and municipalities' sum."""
    towns, totals = atlas().territory.province_of, []
    for indicator, years in dataset.items():
        latest = years[max(years)]
        figures = [v for place, v in latest.items() if place in towns and isinstance(v, float)]
        totals.append(
            {
                "indicator": indicator,
                "first": min(years),
                "last": max(years),
                "places": len(latest),
                "sum": sum(figures) if figures else None,
                "region": latest.get(REGION),
            }
        )
    return totals


def _replaced(dataset: Dataset) -> int:
    loaded, _origins = loaded_statistics()
    return sum(
        before.get(place, value) != value
        for indicator, years in dataset.items()
        for year, values in years.items()
        if (before := loaded.get(indicator, {}).get(year))
        for place, value in values.items()
    )
