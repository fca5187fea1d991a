from django.urls import path
from django.views.generic import TemplateView

app_name = "factors"
_page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("", _page, name="browse"),
    path("<int:pk>/", _page, name="factor"),
    path("editions/<slug:key>/<int:revision>/", _page, name="edition"),
]
