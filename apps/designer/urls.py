from django.urls import path

from apps.designer import views

app_name = "designer"
urlpatterns = [
    path("projects/<int:project_id>/design/", views.design_page, name="design"),
    path("projects/<int:project_id>/design/preferences/", views.preferences_page, name="preferences"),
]
