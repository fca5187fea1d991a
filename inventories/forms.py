from typing import Any

from django import forms
from django.db import transaction
from django.forms.models import model_to_dict
from django.utils.translation import gettext_lazy as _

from accounts.models import Membership, Organisation, User
from calculator.forms.base import text_field
from calculator.forms.setting import SettingForm
from calculator.models import CalculationLine, Draft
from inventories.models import Inventory, Line

NEW = "new"


class InventoryForm(SettingForm):
    """A new inventory, empty or made from the lines in the public calculator."""

    organisation = forms.ChoiceField(label=_("For whom?"), widget=forms.RadioSelect)
    name = text_field(_("Name of the organisation"), help_text=_("It heads the report."))
    field_order = ["organisation", "name"]

    def __init__(self, *args: Any, user: User, draft: Draft | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user, self.draft = user, draft
        self.organisations = {
            str(membership.organisation.pk): membership.organisation
            for membership in user.memberships.select_related("organisation")
            if membership.can_write
        }
        fields: dict[str, Any] = self.fields
        if self.organisations:
            choices = [(key, each.name) for key, each in self.organisations.items()]
            fields["organisation"].choices = [*choices, (NEW, _("Another organisation"))]
            fields["name"].help_text = _("Only for another organisation.")
            self.initial.setdefault("organisation", choices[0][0])
        else:
            del fields["organisation"]
        if draft:
            for name in ("region", "year", "edition"):
                del fields[name]

    def clean(self) -> dict[str, Any]:
        if self.draft:
            self.cleaned_data |= {
                name: getattr(self.draft, name) for name in ("region", "year", "edition")
            }
        data = super().clean()
        organisation = self.organisations.get(data.get("organisation", NEW))
        if organisation is None and not data.get("name") and "name" not in self.errors:
            self.add_error("name", _("Give the organisation’s name."))
        if organisation and organisation.inventories.filter(year=data.get("year", 0)).exists():
            message = _("There is already an inventory for this year.")
            self.add_error("organisation" if self.draft else "year", message)
        return data

    @transaction.atomic
    def save(self) -> Inventory:
        data = self.cleaned_data
        organisation = self.organisations.get(data.get("organisation", NEW))
        if organisation is None:
            organisation = Organisation.objects.create(name=data["name"])
            organisation.memberships.create(user=self.user, role=Membership.Role.OWNER)
        inventory = organisation.inventories.create(
            edition=data["edition"], region=data["region"], year=data["year"]
        )
        if self.draft:
            self.draft.lock()
            columns = [field.name for field in CalculationLine._meta.fields]
            Line.objects.bulk_create(
                Line(calculation=inventory, **model_to_dict(line, columns))
                for line in self.draft.lines.all()
            )
            self.draft.delete()
        return inventory
