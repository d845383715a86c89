"""The calculation whose disclosures are sought, and the records that most kinds ask for."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property

from django.db.models import Q

from calculations.analysis.input_names import InputNames
from calculations.equations import Span
from calculations.problems import KeyPath
from calculations.runs.models import Run
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.history.models import InputState
from projects.history.recording import present_inputs
from projects.history.shapes import Inputs
from projects.inputs.monitored import MonitoredSeries, monitored_in
from projects.periods.models import VERIFIED_STATES, Calculation, Period
from projects.project.models import Project
from projects.project.renewal import lineage_of
from reports.disclosures.imports import ImportHistory
from reports.disclosures.models import Survey
from reports.disclosures.renumbering import Renumbering, renumberings
from reports.disclosures.shapes import Disclosure

_LEAST_SHARE_OF_BASELINE = 0.25


@dataclass(frozen=True)
class Inquiry:
    calculation: Calculation
    # The job that makes a run asks about it before the run is saved.
    run: Run
    # How many of the latest verified periods are passed over. See `for_lasting_changes`.
    passed_over: int = 0
    # A period before a renewal, whose changes count again. See `reopening`.
    reopened: Calculation | None = None
    # The calibrations that were added up to this day aren't undone, since a DOE verified them.
    calibrated_until: date = date.min

    @property
    def period(self) -> Period:
        return self.calculation.period

    @property
    def project(self) -> Project:
        return self.period.project

    @property
    def span(self) -> Span:
        return self.period.span

    @property
    def claim(self) -> float:
        return float(self.run.summary["claim"])

    @cached_property
    def verified(self) -> list[Period]:
        """The earlier periods that were verified in the portal, in time order."""
        earlier = self.project.periods.filter(start__lt=self.period.start)
        periods = list(earlier.filter(state__in=VERIFIED_STATES).select_related("submitted"))
        return periods[: len(periods) - self.passed_over]

    def for_lasting_changes(self) -> "Inquiry":
        """Look back past verified periods that are together far smaller than this one.

        A change that was verified in one day's period showed its DOE only one day's tonnes.
        """
        left = _LEAST_SHARE_OF_BASELINE * self.run.summary["BE"]
        passed_over = 0
        for period in reversed(self.verified):
            left -= abs(period.submitted.run.summary["BE"]) if period.submitted else 0.0
            if left <= 0:
                break
            passed_over += 1
        return replace(self, passed_over=passed_over) if passed_over else self

    def reopening(self, verified: Calculation) -> "Inquiry":
        """Count the changes from those on that the DOE of this earlier period was shown."""
        own = (each for each in self.all_verified if each.period.project_id == self.project.pk)
        return replace(
            self,
            passed_over=sum(each.period.start >= verified.period.start for each in own),
            reopened=None if verified.period.project_id == self.project.pk else verified,
            calibrated_until=self.verified_until,
        )

    @property
    def last_verified(self) -> Calculation | None:
        return self.verified[-1].submitted if self.verified else None

    @cached_property
    def renewed(self) -> list[Project]:
        """The projects of the earlier crediting periods, in time order."""
        return lineage_of(self.project)[:-1]

    @cached_property
    def renumberings(self) -> dict[int, Renumbering]:
        return renumberings([*self.renewed, self.project])

    @cached_property
    def all_verified(self) -> list[Calculation]:
        """What was verified before this period, in earlier crediting periods too."""
        periods = Period.objects.filter(
            Q(project__in=self.renewed) | Q(project=self.project, start__lt=self.period.start),
            state__in=VERIFIED_STATES,
        )
        in_order = periods.order_by("start").select_related("submitted__period")
        return [period.submitted for period in in_order if period.submitted]

    @property
    def ever_verified(self) -> list[Calculation]:
        """The same, less what is passed over."""
        return self.all_verified[: len(self.all_verified) - self.passed_over]

    @property
    def verified_before_renewal(self) -> Calculation | None:
        """It stands in for `last_verified` until the renewed project has a verified period."""
        return self.ever_verified[-1] if self.ever_verified and not self.verified else None

    @property
    def verified_until(self) -> date:
        return self.ever_verified[-1].period.end if self.ever_verified else date.min

    @cached_property
    def shown_earlier(self) -> dict[int, list[Disclosure]]:
        """By calculation, what the DOE of each earlier verified period saw, passed over or not."""
        surveys = Survey.objects.filter(calculation__in=self.all_verified)
        return dict(surveys.values_list("calculation", "disclosures"))

    @cached_property
    def input_states(self) -> list[InputState]:
        return list(self.project.input_states.all())

    @cached_property
    def states_before_renewal(self) -> dict[int, list[InputState]]:
        """By earlier project, in time order. They have today's ids, and are never saved."""
        states = {project.pk: list(project.input_states.all()) for project in self.renewed}
        for key, own in states.items():
            for state in own:
                state.content = self.renumberings[key].state(state.content)
        return states

    @cached_property
    def present_inputs(self) -> Inputs:
        return present_inputs(self.project)

    @cached_property
    def imports(self) -> ImportHistory:
        return ImportHistory(self.project, self.renewed)

    @cached_property
    def since(self) -> datetime:
        """Changes count from this time."""
        if self.last_verified:
            return self.last_verified.requested_at
        return self.imports.first_load() or self.calculation.requested_at

    @property
    def since_in_words(self) -> str:
        if self.reopened:
            return "before the renewal"
        if self.verified:
            return f"since period {self.verified[-1].number} was verified"
        if self.verified_before_renewal:
            return "since the last verified period before the renewal"
        return "since the readings were first loaded"

    @cached_property
    def series(self) -> dict[int, MonitoredSeries]:
        def in_own_words(monitored: MonitoredSeries) -> MonitoredSeries:
            label = monitored.field.label
            name = monitored.name.replace(f"{label}, ", f"{self._names.reworded(label)}, ")
            return replace(monitored, name=name)

        series = monitored_in(self.project, with_wholes=True)
        return {key: in_own_words(monitored) for key, monitored in series.items()}

    @cached_property
    def _names(self) -> InputNames:
        return InputNames(self.run.case)

    def log(self, *actions: str, of: Project | None = None) -> list[LogEntry]:
        """Oldest first. `of` is for the project of an earlier crediting period."""
        entries = LogEntry.objects.filter(chain=chain_of(of or self.project), action__in=actions)
        return list(entries.order_by("sequence"))

    def name_of(self, path: KeyPath) -> str:
        """An input of the run's case, in the words of its form."""
        return self._names.of(path)
