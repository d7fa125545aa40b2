from django.urls import path

from apps.editor import views

app_name = "editor"
urlpatterns = [
    path("projects/example/", views.example, name="example"),
    path("projects/<int:project_id>/calculations/new/", views.new, name="new"),
    path("projects/<int:project_id>/calculations/<int:calculation_id>/", views.edit, name="edit"),
    path("section-search/", views.section_search, name="section_search"),
]
