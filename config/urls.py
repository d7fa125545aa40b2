from django.urls import include, path

urlpatterns = [
    path("", include("apps.accounts.urls")),
    path("", include("apps.projects.urls")),
    path("", include("apps.jobs.urls")),
    path("", include("apps.calculations.urls")),
    path("", include("apps.editor.urls")),
    path("", include("apps.designer.urls")),
    path("", include("apps.submittals.urls")),
    path("", include("apps.transfers.urls")),
    path("", include("apps.schedules.urls")),
    path("catalogues/", include("apps.catalogues.urls")),
    path("help/", include("apps.manual.urls")),
]

handler400 = "apps.operations.request_limits.bad_request"
