from apps.calculations.reports import title_block_of
from apps.submittals import signoff
from tests.calculations.helpers import change, check_and_issue, pdf_pages, url


def rows(revision):
    return [(row.mark, row.description, row.checked_by) for row in title_block_of(revision).revisions]


def test_a_sheet_lists_the_issues_up_to_itself_once_it_is_past_the_first(tie, owner, editor, renders):
    change(tie, owner, load__tension=210)
    first = check_and_issue(tie, editor)
    draft = change(tie, owner, load__tension=200)
    assert rows(first) == [] and rows(draft) == [("A", "For approval", "The Editor")]
    signoff.mark_checked([draft], owner, "R. Iyer")
    signoff.issue(draft, owner, signoff.Issue("B", "Force reduced", "The Owner"))
    assert renders[-1].title_block.revisions[1][:2] == ("B", "Force reduced")
    assert rows(tie.current)[1] == ("B", "Force reduced", "R. Iyer (entered by The Owner)")
    assert rows(first) == []


def test_a_later_issue_prints_the_table_and_leaves_the_earlier_pdf_as_it_was(client_for, tie, owner, editor):
    client = client_for(owner)
    check_and_issue(tie, editor)
    first = client.get(url("pdf", tie)).getvalue()
    change(tie, owner, load__tension=200)
    check_and_issue(tie, editor, "B", "Force reduced")
    assert "For approval" in " ".join(pdf_pages(client.get(url("pdf", tie)).getvalue()))
    assert client.get(url("revision_pdf", tie, 1)).getvalue() == first
