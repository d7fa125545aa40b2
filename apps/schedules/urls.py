from django.urls import URLPattern, URLResolver, include, path

from apps.schedules.views import design, downloads, groups, imports, members, own_sections, packages, schedules, truss

of_a_schedule = [
    path("", members.schedule, name="schedule"),
    path("members/", members.act, name="act"),
    path("members/<int:member_id>/share/", groups.share, name="share"),
    path("check/", members.check, name="check"),
    path("sign-off/", members.sign_off, name="sign_off"),
    path("design/", design.design, name="design"),
    path("groups/", groups.group_list, name="groups"),
    path("groups/by-force/", groups.by_force, name="by_force"),
    path("groups/<int:group_id>/", groups.group, name="group"),
    path("groups/<int:group_id>/edit-detail/", groups.edit_detail, name="edit_detail"),
    path("groups/<int:group_id>/copy-detail/", groups.copy_detail, name="copy_detail"),
    path("drawing/", truss.drawing_page, name="drawing"),
    path("materials/", truss.materials_page, name="materials"),
    path("materials.xlsx", truss.materials_file, {"kind": "xlsx"}, name="materials_xlsx"),
    path("materials.csv", truss.materials_file, {"kind": "csv"}, name="materials_csv"),
    path("import/", imports.upload, name="import_again"),
    path("imports/", imports.history, name="imports"),
    path("package/", packages.package, name="package"),
    path("schedule.xlsx", downloads.export, {"kind": "xlsx"}, name="xlsx"),
    path("schedule.csv", downloads.export, {"kind": "csv"}, name="csv"),
    path("settings/", schedules.settings, name="settings"),
    path("delete/", schedules.delete, name="delete"),
]
of_a_project: list[URLPattern | URLResolver] = [
    path("", schedules.schedule_list, name="list"),
    path("import/", imports.upload, name="import"),
    path("import/<int:upload_id>/", imports.confirm, name="preview"),
    path("template.xlsx", downloads.template, {"kind": "xlsx"}, name="xlsx_template"),
    path("template.csv", downloads.template, {"kind": "csv"}, name="csv_template"),
    path("<int:schedule_id>/", include(of_a_schedule)),
]

app_name = "schedules"
urlpatterns = [
    path("projects/<int:project_id>/schedules/", include(of_a_project)),
    path("catalogues/import/", own_sections.import_sections, name="import_sections"),
]
