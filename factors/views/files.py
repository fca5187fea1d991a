import io

from django.http import FileResponse


def attachment(content: bytes, filename: str) -> FileResponse:
    types = {
        "csv": "text/csv; charset=utf-8",
        "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    }
    return FileResponse(
        io.BytesIO(content),
        as_attachment=True,
        filename=filename,
        content_type=types[filename.rpartition(".")[2]],
    )
