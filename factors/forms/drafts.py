from django import forms
from django.utils.translation import gettext_lazy as _

from sheets import limits


class FileForm(forms.Form):
    file = forms.FileField(label=_("Workbook"))

    def content(self) -> bytes:
        # One byte over the limit is enough for the reader to refuse it.
        content: bytes = self.cleaned_data["file"].read(limits.MAX_BYTES + 1)
        return content


class DraftUploadForm(FileForm):
    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        choices=[
            ("", _("Tell from the file")),
            (",", _("Comma, as in 1,5")),
            (".", _("Point, as in 1.5")),
        ],
        required=False,
        help_text=_("It matters only for numbers stored as text, as in a CSV file."),
    )


class PublishDraftForm(forms.Form):
    reviewed = forms.CharField(widget=forms.HiddenInput)
    reason = forms.CharField(
        label=_("Why is it published?"),
        widget=forms.Textarea({"rows": 3}),
        max_length=2000,
        help_text=_("Everyone will see this, with the date. Only officials see who published it."),
    )
