from django.contrib import admin
from django.urls import path

from factors.admin.pages import for_officials
from territories.views import officials

app_name = "statistics"
urlpatterns = [
    path(route, admin.site.admin_view(for_officials(view)), name=name)
    for route, view, name in (
        ("", officials.overview, "overview"),
        ("templates/<slug:group>/", officials.template, "template"),
        ("uploads/<int:upload_id>/", officials.upload, "upload"),
        ("uploads/<int:upload_id>/remove/", officials.remove_upload, "remove-upload"),
        ("runs/", officials.calculate, "calculate"),
        ("runs/<int:run_id>/", officials.run, "run"),
        ("runs/<int:run_id>/remove/", officials.remove_run, "remove-run"),
    )
]
