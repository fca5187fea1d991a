import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from inventories.models import Evidence, Inventory
from inventories.models.evidence import EvidenceContent
from tests.support import activity

pytestmark = pytest.mark.django_db
PDF = b"%PDF-1.7\nan invoice\n%%EOF"


@pytest.fixture
def attach(bulk):
    def send(chosen="all=1", content=PDF, name="bill.pdf"):
        return bulk(f"action=attach&{chosen}", file=SimpleUploadedFile(name, content))

    return send


def test_one_copy_serves_several_lines_and_only_members_get_it(
    attach, client, member, django_user_model, url, bills
):
    for _click in (1, 2):
        attach("all=1&site=Library", name='Factura "març"; <b>.html')
    address = f"{url}{bills[1].pk}/evidence/"

    reader = member("reader")
    file = reader.get(address)

    assert EvidenceContent.objects.count() == 1
    assert (file.content, file["Content-Type"]) == (PDF, "application/pdf")
    assert file["Content-Disposition"] == 'attachment; filename="factura-marc-b.pdf"'
    assert reader.get(f"{url}{bills[0].pk}/evidence/").status_code == 404
    assert client.get(address).url.startswith("/account/sign-in/")
    client.force_login(django_user_model.objects.create_user("eve@example.org"))
    assert client.get(address).status_code == 404


def test_the_list_finds_evidence_without_loading_it(attach, signed_in, url, bills):
    attach(f"line={bills[2].pk}", name="Endesa.pdf")
    with CaptureQueriesContext(connection) as queries:
        page = signed_in.get(f"{url}?evidence=yes&q=endesa")
    assert [row.line_id for row, _evidence in page.context["rows"]] == [bills[2].pk]
    assert "Endesa.pdf" in page.text
    assert EvidenceContent._meta.db_table not in str(queries.captured_queries)


def test_the_content_decides_the_type(attach, inventory, line):
    for content, extension in {
        b"\xff\xd8\xff\xe0 photo": "jpg",
        b"\x89PNG\r\n\x1a\n scan": "png",
        b"\r\n" + PDF: "pdf",
        b'<?xml version="1.0"?><fe:Facturae xmlns:fe="urn:facturae"><A/></fe:Facturae>': "xml",
    }.items():
        attach(content=content, name="bill.exe")
        assert Evidence.objects.get().name == f"bill.{extension}"


def test_anything_else_is_refused(attach, line):
    for content, reason in {
        b"<html><script></script>%PDF-": "This is not a PDF",
        b'<svg xmlns="http://www.w3.org/2000/svg"/>': "This is not a PDF",
        b'<Invoice><script xmlns="http://www.w3.org/1999/xhtml"/></Invoice>': "This is not a PDF",
        b'<!DOCTYPE Invoice [<!ENTITY a "b">]><Invoice>&a;</Invoice>': "This is not a PDF",
        b'<?xml version="1.0" encoding="none"?><Invoice/>': "This is not a PDF",
        b"": "empty",
        PDF + bytes(10 * 1024 * 1024): "larger than 10 MB",
    }.items():
        assert reason in attach(content=content).text
    assert not Evidence.objects.exists()


def test_a_file_goes_with_its_last_line(attach, bulk, inventory, bills):
    attach()
    inventory.remove(bills[0])
    bulk("action=delete&all=1&scope=1")
    bulk("action=detach&all=1&scope=2")
    assert EvidenceContent.objects.count() == 1

    bulk("action=delete&all=1&scope=3")
    assert not EvidenceContent.objects.exists()
    attach()
    inventory.remove(bills[2])
    assert not EvidenceContent.objects.exists()


def test_a_file_goes_with_its_inventory(attach, signed_in, submit, inventory, line):
    attach()
    submit(signed_in.get(f"/inventories/{inventory.pk}/delete/"))
    assert not Inventory.objects.exists()
    assert not EvidenceContent.objects.exists()


def test_a_closed_version_keeps_its_evidence(attach, bulk, signed_in, inventory, line):
    attach()
    earlier = inventory.organisation.inventories.create(
        edition=inventory.edition, region="ES-CT", year=2016, is_current=False
    )
    kept = earlier.add(activity("water", "", 1, "m3"))
    earlier.lines.update(evidence=Evidence.objects.get())
    Inventory.objects.filter(pk=earlier.pk).update(closed_at=timezone.now())

    bulk("action=detach&all=1")

    assert inventory.lines.get().evidence is None
    assert signed_in.get(f"/inventories/{earlier.pk}/lines/{kept.pk}/evidence/").content == PDF
