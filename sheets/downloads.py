"""Files that the browser saves. Whatever users typed, the name is short and plain."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

LONGEST_NAME = 80
TYPES = {
    "csv": "text/csv; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def attachment(content: bytes, filename: str) -> HttpResponse:
    stem, _dot, extension = filename.rpartition(".")
    name = f"{slugify(stem)[:LONGEST_NAME]}.{extension}"
    return HttpResponse(
        content,
        content_type=TYPES[extension],
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )
