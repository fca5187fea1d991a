import hashlib

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from inventories.models import Import, Inventory
from inventories.models.imports import FINISHED, ImportFile
from sheets import limits
from sheets.workbooks.parent import ZIP_SIGNATURE

# A second or so of work. A packed workbook holds far more for its size.
SMALL_BYTES = 2 * limits.MEGABYTE
SMALL_PACKED_BYTES = 300 * 1024


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV, TSV, XLSX, XLS or ODS, of up to 50 MB and 500,000 rows."),
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"}),
    )

    def clean_file(self) -> "UploadedFile[bytes]":
        file: UploadedFile[bytes] = self.cleaned_data["file"]
        if (file.size or 0) > limits.MAX_BYTES:
            raise ValidationError(str(limits.too_heavy()))
        return file

    def save(self, inventory: Inventory) -> Import:
        """The same file again, as after a double click, is the same unfinished import."""
        file = self.cleaned_data["file"]
        data = file.read()
        small = SMALL_PACKED_BYTES if data.startswith(ZIP_SIGNATURE) else SMALL_BYTES
        details = {
            "inventory": inventory,
            "name": "".join(filter(str.isprintable, file.name))[:200],
            "is_small": len(data) <= small,
            "actor": inventory.actor,
        }
        sha256 = hashlib.sha256(data).hexdigest()
        with transaction.atomic():
            unfinished = inventory.imports.exclude(stage__in=FINISHED)
            batch, created = unfinished.get_or_create(sha256=sha256, defaults=details)
            if created:
                batch.files.create(purpose=ImportFile.Purpose.UPLOAD, data=data)
        return batch
