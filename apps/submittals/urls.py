from django.urls import URLPattern, URLResolver, include, path

from apps.submittals.views import appendices, bulk_actions, downloads, dxf, packages, reviews, signoff

calculation_routes = [
    path("sheet.pdf", downloads.sheet, name="pdf"),
    path("summary.pdf", downloads.sheet, {"summary": True}, name="summary_pdf"),
    path("calc.json", downloads.calc_file, name="calc_file"),
    path("connection.dxf", dxf.connection, name="dxf"),
    path("history/<int:number>/sheet.pdf", downloads.sheet, name="revision_pdf"),
    path("history/<int:number>/summary.pdf", downloads.sheet, {"summary": True}, name="revision_summary_pdf"),
    path("history/<int:number>/calc.json", downloads.calc_file, name="revision_calc_file"),
    path("history/<int:number>/connection.dxf", dxf.connection, name="revision_dxf"),
    path("history/<int:number>/comments/", reviews.comment, name="comment"),
    path("history/<int:number>/comments/<int:entry_id>/reply/", reviews.comment, name="reply"),
]
project_routes: list[URLPattern | URLResolver] = [
    path("calculations/choose/", bulk_actions.choose, name="choose"),
    path("calculations/check/", signoff.check, name="check"),
    path("calculations/issue/", signoff.issue, name="issue"),
    path("review/", reviews.review_list, name="reviews"),
    *(path(f"review/{action}/", reviews.take_step, {"action": action}, name=action) for action in reviews.STEPS),
    path("appendices/", appendices.appendix_list, name="appendices"),
    path("appendices/save/", appendices.save, name="save_appendices"),
    path("appendices/<int:appendix_id>/appendix.pdf", appendices.appendix_pdf, name="appendix_pdf"),
    path("packages/", packages.package_list, name="packages"),
    path("packages/new/", packages.new_package, name="new_package"),
    path("packages/<int:package_id>/", packages.package, name="package"),
    path("packages/<int:package_id>/package.pdf", packages.package_pdf, name="package_pdf"),
    path("packages/<int:package_id>/delete/", packages.delete_package, name="delete_package"),
    path("calculations/<int:calculation_id>/", include(calculation_routes)),
]

app_name = "submittals"
urlpatterns = [path("projects/<int:project_id>/", include(project_routes))]
