from django.urls import include, path

from apps.transfers import views

project_routes = [
    path("export/", views.export_project, name="export_project"),
    path("calculations/upload/", views.upload, name="upload"),
    path("calculations/<int:calculation_id>/duplicate/", views.duplicate, name="duplicate"),
]

app_name = "transfers"
urlpatterns = [
    path("projects/import/", views.import_project, name="import_project"),
    path("projects/<int:project_id>/", include(project_routes)),
]
