"""A summary, and one sheet for each analysis."""

import io
from datetime import date, datetime, time

from xlsxwriter import Workbook

from calculations.design.results import Assessment
from reports.investment.sheet import AnalysisSheet
from reports.workbook.page import Book, Link, Page
from reports.workbook.places import SUMMARY, Place, SheetNames
from reports.workbook.styles import Look

_NOTE = "Conclusions are those of the design as assessed. They don't follow changes made here."


def build_investment_workbook(assessment: Assessment) -> bytes:
    """The .xlsx file. With no `assessment.appraisals`, its summary says that there are none."""
    stream = io.BytesIO()
    workbook = Workbook(stream, {"in_memory": True})
    # Not the time of writing, so that one design always gives the same bytes.
    year = min((appraisal.analysis.first_year for appraisal in assessment.appraisals), default=2000)
    workbook.set_properties({"created": datetime.combine(date(year, 1, 1), time())})
    book = Book(workbook, f"Investment analysis, {assessment.methodology}")
    names = SheetNames()
    title = ": ".join(filter(None, ["Investment analysis", assessment.title]))
    summary = Page(book, SUMMARY, title, _NOTE, [44, 36, 90])
    summary.add_headings(["Analysis", "Method", "Conclusion"])
    for number, appraisal in enumerate(assessment.appraisals, 1):
        name = names.claim(str(number), appraisal.analysis.title.rpartition(": ")[2])
        link = Link(appraisal.analysis.title, Place(name, 0, 0))
        summary.add([(link, Look("link")), appraisal.method.label, appraisal.conclusion])
        AnalysisSheet(book, name, appraisal).write()
    if not assessment.appraisals:
        summary.add(["The design has no finished investment analysis."])
    workbook.close()
    return stream.getvalue()
