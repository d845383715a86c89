"""Proposes how to read a meter file, and says what only the user can decide.

The import page, the API and `cdmportal inspect` all show this one proposal.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calculations.problems import InputError, Problem, Problems
from calculations.tables import questions as ask
from calculations.tables.files import TableFile
from calculations.tables.layout import Layout, Options, check_options
from calculations.tables.preview import Preview, preview_of
from calculations.tables.questions import Answer, Question
from calculations.tables.suggestions import reading_keys
from calculations.tables.suggestions.survey import Survey, survey_file
from calculations.tables.suggestions.time_keys import date_columns
from calculations.tables.table import Table
from calculations.tables.trial_read import ProposedColumn, trial_read

# For these keys the file is read with every answer, because it may rule some answers out.
_TRIED_KEYS = ("date_order", "every", "decimal", "placeholders", "timezone", "where")


@dataclass(frozen=True)
class Proposal:
    # The sheets, the headers, the first rows and the shape.
    preview: Preview
    # As a spreadsheet program shows it. None if the file has no header.
    header_row: int | None
    # The keys of the table that are settled, with the answers given so far.
    options: Options
    columns: list[ProposedColumn] = field(default_factory=list)
    # An answer goes back to `propose` as {question.key: answer.value}, and may open new questions.
    questions: list[Question] = field(default_factory=list)
    # The file as it is read, with its notes and warnings. While questions are open, it is read
    # with the first answer to each. None if no column can be read.
    table: Table | None = None
    # Faults that no answer corrects. The columns that they don't touch are still read.
    problems: list[Problem] = field(default_factory=list)

    @property
    def is_settled(self) -> bool:
        """Whether `options` is all that is needed to read the file."""
        return self.table is not None and not self.questions


def propose(
    file: TableFile, answers: Mapping[str, object] | None = None, *, timezone: str = "UTC"
) -> Proposal:
    """`answers` are table keys that the user has set, and `timezone` is the project's.

    Raises InputError only if an answer is not valid, or if the file holds no table at all.
    """
    problems = Problems()
    known = check_options(answers or {}, (), problems)
    problems.raise_if_any()
    return _Proposer(file, timezone).propose(known)


@dataclass(frozen=True)
class _Proposer:
    file: TableFile
    timezone: str

    def propose(self, known: Options) -> Proposal:
        survey = survey_file(self.file, {"timezone": self.timezone} | known)
        options, question = _settle(survey, known)
        source = survey.source
        header_row = source.header.row if source.header_row is None else source.header_row
        proposal = Proposal(
            preview=preview_of(self.file, survey),
            header_row=None if header_row is None else header_row + 1,
            options=options,
        )
        if question:
            return self._ask(question, known, proposal, may_settle=question.key != "where")
        try:
            layout = Layout.from_mapping({"timezone": self.timezone} | options)
        except InputError as error:
            return replace(proposal, problems=error.problems)
        table, columns, problems = trial_read(self.file, layout, survey)
        proposal = replace(proposal, table=table, columns=columns, problems=problems)
        for fault in problems:
            key = fault.path[-1] if fault.path else ""
            if key not in known and (question := ask.about_problem(key, fault.message)):
                return self._ask(question, known, proposal, may_settle=key == "placeholders")
        return proposal

    def _ask(
        self, question: Question, known: Options, unanswered: Proposal, *, may_settle: bool
    ) -> Proposal:
        """Offers only answers that fit the file. With `may_settle`, a single one is just taken."""
        key = question.key
        outcomes = self._outcomes(question, known, unanswered)
        fitting = [(answer, outcome) for answer, outcome in outcomes if _fits(outcome, key)]
        if not fitting and unanswered.problems:
            return unanswered
        answers = [answer for answer, _ in fitting]
        proposals = [outcome for _, outcome in fitting or outcomes] or [unanswered]
        if key in _TRIED_KEYS and fitting:
            if may_settle and len(fitting) == 1 and key != "every":
                return proposals[0]
            question = question if key == "where" else replace(question, answers=answers)
        first = proposals[0]
        settled_before = unanswered.options if key == "where" else {}
        agreed = {
            name: value
            for name, value in first.options.items()
            if name != key and all(other.options.get(name) == value for other in proposals)
        }
        return replace(
            first,
            options=settled_before | agreed,
            questions=[question, *first.questions],
            columns=_agreed_columns(key, proposals),
        )

    def _outcomes(
        self, question: Question, known: Options, unanswered: Proposal
    ) -> list[tuple[Answer, Proposal]]:
        """The proposal that follows from each answer that is tried."""
        key, outcomes = question.key, []
        if key == "timezone" and "every" in unanswered.options:
            # A zone fits only if it explains the file with the length that its rows seem to have.
            known = known | {"every": unanswered.options["every"]}
        for answer in question.answers if key in _TRIED_KEYS else question.answers[:1]:
            try:
                outcome = self.propose(known | {key: answer.value})
            except InputError as error:
                outcome = replace(unanswered, table=None, columns=[], problems=error.problems)
            outcomes.append((answer, outcome))
            for later in outcome.questions if key == "where" else ():
                # A file's series share one clock, so the zones are tried for only one of them.
                if later.key == "timezone":
                    known = known | {"timezone": later.answers[0].value}
        return outcomes


def _fits(outcome: Proposal, key: str) -> bool:
    has_own_problem = any(key in each.path for each in outcome.problems)
    return outcome.table is not None and not has_own_problem


def _agreed_columns(key: str, proposals: list[Proposal]) -> list[ProposedColumn]:
    """A total that depends on the answer is left out until the question is answered."""
    if key == "where":
        return [
            replace(column, where=proposal.options.get("where"))
            for proposal in proposals
            for column in proposal.columns
        ]
    first, *others = proposals
    other_totals = [{(c.column, str(c.where)): c.total for c in each.columns} for each in others]
    columns = []
    for column in first.columns:
        totals = {each.get((column.column, str(column.where))) for each in other_totals}
        # Whatever time a row covers, the amounts in the file add up to the same.
        depends = (key != "every" or column.is_rate) and totals - {column.total}
        columns.append(replace(column, total=None) if depends else column)
    return columns


def _settle(survey: Survey, known: Options) -> tuple[Options, Question | None]:
    """Returns the keys that are settled, and the first question that comes before reading."""
    source, stamps = survey.first_rows, survey.stamps
    options = survey.suggested | known
    if survey.rival_sheets:
        return options, ask.about_sheet(survey.rival_sheets)
    if not source.layout.time:
        dated = [source.header.labels[column] for column in date_columns(source)]
        return options, ask.about_time(dated) if dated else None
    if stamps is None or not stamps.readable.any():
        return options, None
    if survey.is_date_order_open:
        dates = source.cells(source.layout.time_names[0]).take(stamps.readable)
        return options, ask.about_date_order(dates.texts[0])
    if survey.keys:
        return options, ask.about_rows(survey.source, survey.keys)
    if source.shape in ("down", "TOA5"):
        options = reading_keys.suggest_timezone(source, stamps) | options
        if not options.get("end") and "every" not in known:
            options |= reading_keys.suggest_irregular(source, stamps)
    if source.shape != "NEM12":
        if Layout(every=options.get("every")).interval is None and "stamp" not in known:
            options.pop("stamp", None)
        elif source.shape != "day rows":
            options = reading_keys.suggest_stamp(source, stamps) | options
        options = reading_keys.suggest_unit_column(survey.source) | options
        if not options.get("every") and not options.get("end"):
            return options, ask.about_row_length("The file shows no one length for its rows.")
    if not source.layout.quality and (flagged := reading_keys.find_flags(survey.source)):
        header, flags = flagged
        if not (flags.has_bad and flags.good):
            return options, ask.about_flags(header, flags)
        options["quality"] = {"column": header, "good": flags.good}
    return options, None
