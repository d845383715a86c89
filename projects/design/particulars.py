"""The sections of a design that no methodology assesses: its parties, history and declarations.

Every answer is optional, so none blocks a submission. `unwritten_answers` names those that a
design document needs.
"""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from calculations.assessment.crediting import CREDITING
from calculations.assessment.prior_consideration import consideration_findings
from calculations.design.results import DesignSection, DesignTable, SectionAssessment, format_day
from calculations.design.rules import section
from calculations.inputs import fields as f
from calculations.inputs.values import Values

CHAPTER = "particulars"
NOT_STATED = "Not stated"
_OPTIONAL = "You can submit without these answers. The DOE then sees which are unwritten."


def _text(key: str, label: str, hint: str) -> f.Text:
    return f.Text(key, label, required=False, help=hint)


def _day(key: str, label: str, hint: str, when: tuple[f.When, ...] = ()) -> f.Day:
    return f.Day(key, label, required=False, help=hint, when=when)


PARTICIPANTS = section(
    CHAPTER,
    "participants",
    "Participants and contacts",
    "Enter the host Party in the project's details. " + _OPTIONAL,
    f.Rows(
        "contacts",
        "Participants",
        f.entry(
            "participant",
            _text("organisation", "Organisation", "Its legal name, as in the letter of approval."),
            _text("party", "Party", "The country that authorises it to take part."),
            _text("address", "Address", "Its postal address."),
            _text("person", "Contact person", "The person's name or position."),
            _text("email", "E-mail", "The contact person's address."),
            _text("telephone", "Telephone", "With the country's code."),
        ),
        required=False,
        help="Add each organisation that takes part, in the host Party or another Party.",
    ),
    _text(
        "communication",
        "Modalities of communication",
        "Name the focal point for the registry, and the statement that appoints it.",
    ),
)
APPROVAL = section(
    CHAPTER,
    "approval",
    "Host Party approval",
    "Attach the letter as evidence. " + _OPTIONAL,
    f.Choice(
        "status",
        "Approval",
        {"approved": "Given", "requested": "Requested", "none": "Not yet requested"},
        required=False,
        help="Whether the host Party has approved the project.",
    ),
    _text("authority", "Designated national authority", "The office that gives the approval."),
    _day(
        "approved_on", "Date of approval", "The date of the letter.", f.when("status", "approved")
    ),
    f.Text(
        "reference",
        "Reference of the letter",
        required=False,
        help="The number that the authority gave its letter.",
        when=f.when("status", "approved"),
    ),
    _text(
        "eligibility",
        "Type of activity",
        "Confirm that the host Party approves projects of this type, and give its conditions.",
    ),
    _text(
        "authorisation",
        "Authorisation of the participants",
        "Say which Party has authorised each participant, and when.",
    ),
)
CONSIDERATION = section(
    CHAPTER,
    "prior_consideration",
    "Prior consideration",
    "The dates are compared with the start date under “Start and crediting period”. " + _OPTIONAL,
    _day("decided_on", "Decision to invest", "The day on which the owner decided to go ahead."),
    _day(
        "secretariat_notified_on",
        "Notification to the secretariat",
        "The day on which the UNFCCC secretariat received it.",
    ),
    _day(
        "host_notified_on",
        "Notification to the host Party",
        "The day on which the designated national authority received it.",
    ),
    _text(
        "role_of_credits",
        "Role of the credits in the decision",
        "Say how the credits bore on the decision, and name the records that show it.",
    ),
)
HISTORY = section(
    CHAPTER,
    "history",
    "History of the project",
    _OPTIONAL,
    f.Rows(
        "milestones",
        "Milestones",
        f.entry(
            "milestone",
            _day("date", "Date", "The day of the event."),
            _text("event", "Event", "Such as a study, a contract, a permit or commissioning."),
            _text("evidence", "Evidence", "The document that shows it."),
        ),
        required=False,
        help="Add the project's main events, and each step that was taken towards registration.",
    ),
    _text(
        "earlier_registration",
        "Earlier registration under this mechanism",
        "Confirm that the project isn't registered or in a programme, and was never deregistered "
        "or excluded.",
    ),
    _text(
        "other_schemes",
        "Other crediting schemes",
        "Name any scheme that has or had the project, with its dates and credits, or say that "
        "there is none.",
    ),
    _text(
        "former_projects",
        "Former projects at the site",
        "Name any credited project at the same place and say how it is affected, or say that "
        "there is none.",
    ),
)
DECLARATIONS = section(
    CHAPTER,
    "declarations",
    "Declarations",
    _OPTIONAL,
    _text(
        "double_counting",
        "Double counting",
        "Say why no other activity, domestic scheme or market claims the same reductions.",
    ),
    _text(
        "operating_life",
        "Expected operational lifetime",
        "How long the project will run, and what that figure rests on.",
    ),
    _text(
        "sustainable_development",
        "Social and sustainable development impacts",
        "Summarise the impacts, how they are monitored, and the remedy for any harm.",
    ),
    _text(
        "global_consultation",
        "Global stakeholder consultation",
        "Say when the design was published, what comments came, and what was done about them.",
    ),
    _text(
        "integrity",
        "Integrity safeguards",
        "Declare that the project involves no illegal activity, such as fraud or bribery.",
    ),
)
FURTHER = section(
    CHAPTER,
    "further_requirements",
    "Further requirements of Article 6.4",
    "Answer those that apply. The portal calculates none of them, and prints only your text.",
    _text(
        "standardized_baseline",
        "Standardized baseline and host Party requirements",
        "Name any standardized baseline, or methodological requirement of the host Party.",
    ),
    _text(
        "deviations",
        "Deviations from the methodology or the sustainable development tool",
        "Describe each deviation, its approval, and how stakeholders were told.",
    ),
    _text(
        "suppressed_demand",
        "Suppressed demand",
        "Show that the beneficiaries' basic needs are unmet, if the baseline relies on that.",
    ),
    _text(
        "business_as_usual",
        "Business-as-usual scenario and downward adjustment",
        "Describe the scenario, and compare it with the adjusted baseline for each year.",
    ),
    _text("lock_in", "Risk of lock-in", "Show that the project locks in no high emissions."),
    _text("reversals", "Risk of reversals", "Assess the risk, or say why there is none."),
    _text(
        "leakage",
        "Avoidance of leakage",
        "Say how leakage is avoided or minimised, and why any source is left out.",
    ),
    _text("sampling", "Sampling plan", "Describe the plan, if any value comes from a sample."),
)
PARTICULARS = (PARTICIPANTS, APPROVAL, CONSIDERATION, HISTORY, DECLARATIONS, FURTHER)
_ONE_LINE = ("authority", "reference")
# The answers that run to sentences.
PROSE_KEYS = frozenset(
    field.key
    for each in PARTICULARS
    for field in each.group.fields
    if isinstance(field, f.Text) and field.key not in _ONE_LINE
)
_NOTIFICATIONS = ("secretariat_notified_on", "host_notified_on")


def _values(declared: DesignSection, answers: Mapping[str, Any]) -> Values:
    return declared.read(answers.get(declared.key))[1]


def _date(values: Values, key: str) -> date | None:
    return values.get(key, date) if values.has(key) else None


def _shown(values: Values, field: f.Field) -> str:
    if not values.has(field.key):
        return ""
    if isinstance(field, f.Day):
        return format_day(values.get(field.key, date))
    text = values.text(field.key)
    return field.options[text] if isinstance(field, f.Choice) else text


def _asked(declared: DesignSection, values: Values) -> list[f.Field]:
    """Without its lists, and without a letter's details while there is no letter."""
    has_letter = values.has("status") and values.text("status") == "approved"
    fields = (field for field in declared.group.fields if not isinstance(field, f.Rows))
    return [field for field in fields if has_letter or not field.when]


def _statements(declared: DesignSection, values: Values) -> DesignTable:
    rows = [
        [field.label, _shown(values, field) or NOT_STATED] for field in _asked(declared, values)
    ]
    return DesignTable(declared.title, ["Subject", "Text"], rows)


def _contacts(values: Values) -> DesignTable:
    rows = [
        [
            *(entry.text(key) or NOT_STATED for key in ("organisation", "party", "address")),
            "\n".join(filter(None, map(entry.text, ("person", "email", "telephone"))))
            or NOT_STATED,
        ]
        for entry in values.entries("contacts")
    ]
    return DesignTable("Contacts", ["Participant", "Party", "Address", "Contact"], rows)


def _milestones(values: Values) -> DesignTable:
    entries = sorted(values.entries("milestones"), key=lambda e: _date(e, "date") or date.max)
    rows = [
        [
            format_day(day) if (day := _date(entry, "date")) else NOT_STATED,
            entry.text("event") or NOT_STATED,
            entry.text("evidence"),
        ]
        for entry in entries
    ]
    return DesignTable("Milestones", ["Date", "Event", "Evidence"], rows)


def _approval_findings(values: Values) -> list[str]:
    if not values.has("status"):
        return []
    if values.text("status") != "approved":
        return ["The host Party has not approved the project, so it cannot be registered yet."]
    day = _date(values, "approved_on")
    return [f"The host Party approved the project{f' on {format_day(day)}' if day else ''}."]


def _consideration_findings(answers: Mapping[str, Any]) -> list[str]:
    values = _values(CONSIDERATION, answers)
    milestones = (_date(entry, "date") for entry in _values(HISTORY, answers).entries("milestones"))
    return consideration_findings(
        start=_date(_values(CREDITING.section, answers), "project_start"),
        decided=_date(values, "decided_on"),
        notified={
            "The secretariat": _date(values, "secretariat_notified_on"),
            "The host Party": _date(values, "host_notified_on"),
        },
        milestones=[day for day in milestones if day],
    )


def assess_particulars(answers: Mapping[str, Any]) -> dict[str, SectionAssessment]:
    values = {each.key: _values(each, answers) for each in PARTICULARS}
    outcomes = {
        each.key: SectionAssessment(each, tables=[_statements(each, values[each.key])])
        for each in PARTICULARS
    }
    outcomes[PARTICIPANTS.key].tables.insert(0, _contacts(values[PARTICIPANTS.key]))
    outcomes[HISTORY.key].tables.insert(0, _milestones(values[HISTORY.key]))
    outcomes[APPROVAL.key].conclusions = _approval_findings(values[APPROVAL.key])
    outcomes[CONSIDERATION.key].conclusions = _consideration_findings(answers)
    return outcomes


def unwritten_answers(declared: DesignSection, answers: Mapping[str, Any]) -> list[str]:
    """The labels of an optional section's empty answers that a design document needs."""
    if declared is FURTHER:
        return []
    values = _values(declared, answers)
    # A missing notification is a conclusion, since an early project needs none.
    asked = (field for field in _asked(declared, values) if field.key not in _NOTIFICATIONS)
    lists = (field for field in declared.group.fields if isinstance(field, f.Rows))
    return [
        *(label for field in lists for label in _unwritten_rows(field, values)),
        *(field.label for field in asked if not values.has(field.key)),
    ]


def _unwritten_rows(rows: f.Rows, values: Values) -> Iterator[str]:
    entries = values.entries(rows.key)
    if not entries:
        yield rows.label
    for number, entry in enumerate(entries, 1):
        needed = (
            field for field in rows.entry.fields if field.key not in ("telephone", "evidence")
        )
        for field in needed:
            if not entry.has(field.key):
                yield f"{field.label} of {rows.entry.label} {number}"
