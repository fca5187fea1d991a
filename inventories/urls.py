from django.urls import include, path

from calculator.routes import workspace_routes
from inventories import views
from inventories.access import inventory_gate

app_name = "inventories"

one_inventory = [
    *workspace_routes(inventory_gate),
    path("delete/", inventory_gate(views.discard, True), name="discard"),
]
urlpatterns = [
    path("inventories/", views.inventory_list, name="list"),
    path("inventories/new/", views.new, name="new"),
    path("inventories/keep/", views.keep, name="keep"),
    path("inventories/<uuid:inventory_id>/", include(one_inventory)),
]
