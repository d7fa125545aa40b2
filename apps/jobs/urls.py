from django.urls import include, path

from apps.jobs import views

project_routes = [
    path("jobs/<int:job_id>/", views.job, name="job"),
    path("jobs/<int:job_id>/cancel/", views.cancel_job, name="cancel_job"),
    path("jobs/<int:job_id>/resume/", views.resume_job, name="resume_job"),
]

app_name = "jobs"
urlpatterns = [path("projects/<int:project_id>/", include(project_routes))]
