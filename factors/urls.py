from django.urls import path

from factors.views import browse, compare, detail

app_name = "factors"
urlpatterns = [
    path("", browse.browse, name="browse"),
    path("factors.csv", browse.download, {"extension": "csv"}, name="download_csv"),
    path("factors.xlsx", browse.download, {"extension": "xlsx"}, name="download_xlsx"),
    path("compare/", compare.compare, name="compare"),
    path("<int:pk>/", detail.factor, name="factor"),
    path("editions/", detail.editions, name="editions"),
    path("editions/<slug:key>/<int:revision>/", detail.edition, name="edition"),
]
