from django.urls import path
from django.views.generic import TemplateView

app_name = "inventories"
urlpatterns = [path("inventories/", TemplateView.as_view(template_name="base.html"), name="list")]
