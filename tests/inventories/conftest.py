import pytest

from infrastructure.pdf import to_pdf
from tests.support import activity, edition


@pytest.fixture
def inventory(organisation):
    return organisation.inventories.create(edition=edition("occc-2017"), region="ES-CT", year=2016)


@pytest.fixture
def line(inventory):
    return inventory.add(activity("fuel", "natural-gas", 949, "m3", site="Library"))


@pytest.fixture
def pdfs_as_html(monkeypatch):
    """A real PDF takes seconds. reports/test_agreement.py makes one."""
    monkeypatch.setattr("inventories.reports.pdf.to_pdf", str.encode)


@pytest.fixture
def only_english_pdfs(monkeypatch):
    """Closing makes a PDF in each language, and each takes seconds. The other two stay HTML."""

    def render(html):
        return to_pdf(html) if '<html lang="en"' in html else html.encode()

    monkeypatch.setattr("inventories.reports.pdf.to_pdf", render)
