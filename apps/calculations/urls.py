from django.urls import URLPattern, URLResolver, include, path

from apps.calculations.views import history, lists

calculation_routes = [
    path("rename/", lists.rename, name="rename"),
    path("archive/", lists.set_archived, {"archived": True}, name="archive"),
    path("restore/", lists.set_archived, {"archived": False}, name="restore"),
    path("new-draft/", history.new_draft, {"from_catalogue": False}, name="new_draft"),
    path("take-catalogue/", history.new_draft, {"from_catalogue": True}, name="take_catalogue"),
    path("sheet/", history.revision, name="latest"),
    path("compare/", history.compare, name="compare"),
    path("history/", history.history, name="history"),
    path("history/<int:number>/", history.revision, name="revision"),
    path("history/<int:number>/restore/", history.restore, name="restore_revision"),
]
project_routes: list[URLPattern | URLResolver] = [
    path("", lists.calculation_list, name="list"),
    path("calculations/<int:calculation_id>/", include(calculation_routes)),
]

app_name = "calculations"
urlpatterns = [path("projects/<int:project_id>/", include(project_routes))]
