from django.urls import path

from apps.manual import views

app_name = "manual"
urlpatterns = [
    path("", views.contents, name="contents"),
    path("images/<str:name>", views.picture, name="picture"),
    path("examples/<str:name>", views.example, name="example"),
    path("<slug:name>/", views.page, name="page"),
]
