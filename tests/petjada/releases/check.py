"""Run by `petjada shell` on a restored release. Prints what its pages show now."""

import hashlib
import json

from django.test import Client

from accounts.models import User
from calculator.models import Household
from inventories.models import Event, Inventory
from territories.models import Copy
from tests.support import visible_text

client = Client(HTTP_HOST="localhost", HTTP_ACCEPT_LANGUAGE="en")
client.force_login(User.objects.get(email="anna@example.org"))
closed, reopened = Inventory.objects.order_by("version")
copy = Copy.objects.get()
copy.save()
addresses = {
    "closed": f"/inventories/{closed.pk}/results/",
    "reopened": f"/inventories/{reopened.pk}/results/",
    "history": f"/inventories/{closed.pk}/history/",
    "plan": f"/organisations/{closed.organisation_id}/plan/",
    "event": f"/events/{Event.objects.get().pk}/",
    "household": f"/household/{Household.objects.get().key}/",
    "town": f"/territories/{copy.run_id}/04001/sectors/electricity/",
    "copy": f"/territories/copies/{copy.key}/",
}
shown = {name: visible_text(client.get(url).text) for name, url in addresses.items()}
pdf = client.get(f"/inventories/{closed.pk}/report.pdf").content
evidence = client.get(f"/inventories/{reopened.pk}/lines/{reopened.lines.first().pk}/evidence/")
# A new row must get a key that no restored one has.
User.objects.create_user("new@example.org")
print(json.dumps(shown | {"pdf": hashlib.sha256(pdf).hexdigest(), "evidence": evidence.text}))
