from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from factors.checks.measures import FIRST_YEAR, LAST_YEAR
from factors.checks.row import year_message
from factors.forms.term import NAME_FIELDS
from factors.models import Edition
from factors.text.languages import LANGUAGES
from factors.text.vocabulary import vocabulary

SOURCE_FIELDS = tuple(f"source_{code}" for code in LANGUAGES)
YEAR_FIELDS = ("year", "first_year", "last_year")


class EditionForm(forms.ModelForm[Edition]):
    region = forms.ChoiceField(label=_("Region"), choices=lambda: vocabulary().choices("region"))

    class Meta:
        model = Edition
        fields = [
            *("key", "citation", *NAME_FIELDS, *SOURCE_FIELDS),
            *("region", "own_grid", *YEAR_FIELDS, "potentials", "fallback"),
        ]
        widgets = {field: forms.Textarea({"rows": 5}) for field in SOURCE_FIELDS}
        help_texts = {
            "key": _("For files and scripts, such as occc-2018. It never changes."),
            "citation": _("Shown beside each factor in the working, such as OCCC 2017."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if isinstance(fallback := self.fields.get("fallback"), forms.ModelChoiceField):
            others = Edition.objects.for_calculator().exclude(key=self.instance.key)
            if self.instance.territorial:
                others = others.none()
            fallback.queryset = Edition.objects.filter(
                Q(pk__in=others) | Q(pk=self.instance.fallback_id)
            )

    def clean_key(self) -> str:
        key: str = self.cleaned_data["key"]
        if Edition.objects.filter(key__iexact=key).exists():
            raise forms.ValidationError(
                _("An edition has this key already. Choose another, or start a revision of it.")
            )
        return key

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for field in YEAR_FIELDS:
            if not FIRST_YEAR <= data.get(field, FIRST_YEAR) <= LAST_YEAR:
                self.add_error(field, year_message())
        if data.get("first_year", FIRST_YEAR) > data.get("last_year", LAST_YEAR):
            self.add_error("last_year", _("The last year cannot come before the first."))
        if data.get("own_grid") and data.get("region") == "ES":
            self.add_error("own_grid", _("This is for a region, not for the whole country."))
        return data
