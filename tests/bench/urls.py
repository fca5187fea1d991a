from django.http import HttpResponse
from django.urls import path

from petjada.urls import urlpatterns as ours

urlpatterns = [*ours, path("bare/", lambda request: HttpResponse("bare"))]
