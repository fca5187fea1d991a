from django.urls import path
from django.views.generic import TemplateView

app_name = "calculator"
urlpatterns = [path("calculator/", TemplateView.as_view(template_name="base.html"), name="start")]
