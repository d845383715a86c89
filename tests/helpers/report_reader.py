"""A monitoring report's HTML as its reader takes it in: headings, and the tables under them."""

import re
from dataclasses import replace

from calculations.results.trace import read_trace, write_trace
from reports.documents.monitoring_report.report import report_html
from tests.helpers.pdf_text import words_of


def stored_report(material):
    """As the portal prints it, from a run that was stored and read again."""
    return report_html(replace(material, result=read_trace(write_trace(material.result))))


def text_in(html):
    return words_of(f"<body>{html}")


def section(html, key):
    return re.split("<h[23]", html.partition(f'<h3 id="{key}">')[2])[0]


def tables_in(html):
    return [
        [
            [text_in(cell) for cell in re.findall(r"<t[dh](?: [^>]*)?>(.*?)</t[dh]>", row, re.S)]
            for row in re.findall(r"<tr.*?</tr>", table, re.S)
        ]
        for table in re.findall(r"<table.*?</table>", html, re.S)
    ]


def parts_in(html):
    """Each sub-heading's words, with what stands under it."""
    parts = (part.partition("</h4>") for part in html.split("<h4>")[1:])
    return [(text_in(heading), body) for heading, _, body in parts]


def values_under(html, heading):
    """By symbol, the last column of the tables under these words, in the order of print."""
    values = {}
    for title, body in parts_in(html):
        for table in tables_in(body) if heading in title else ():
            for row in table[1:] if table[0][0] == "Symbol" else ():
                values.setdefault(row[0], []).append(row[-1])
    return values


def figure(text):
    return float(text.split()[0].replace(",", "").replace("−", "-"))


def figures(text):
    return [figure(part) for part in text.split(";")]
