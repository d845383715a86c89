"""The states that a project's inputs have passed through, from some time until now."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise
from typing import Any

from calculations.analysis.stated import meters_of, raw_at, terms_of
from calculations.cases.document import Document
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.runs.models import Job
from projects.history.models import InputState
from projects.history.recording import present_inputs
from projects.history.shapes import Inputs
from projects.inputs.stored import INPUT_KEYS, numbers_with, series_in_tables, top_scope
from projects.periods.models import Calculation
from projects.project.models import Project
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.renewed_series import copies_of
from reports.disclosures.renumbering import UNKNOWN_SERIES
from reports.disclosures.wording import done_by, shortened

_UNKNOWN_EDIT = "The project's log says who made this change."


@dataclass(frozen=True)
class Step:
    state: Inputs
    # Who made the edit that led here, when and why. Empty if that lies before the timeline.
    edit: str = ""


class Timeline:
    def __init__(self, inquiry: Inquiry, since: datetime | None = None) -> None:
        """`since` is for something that began later than the inquiry's own time."""
        project = inquiry.project
        since = max(since or inquiry.since, inquiry.since)
        states = inquiry.input_states
        start = max(sum(state.at < since for state in states) - 1, 0)
        first = states[start] if states else None
        self.steps = [Step(s.content) if s == first else _step_to(s) for s in states[start:]]
        self._inquiry, self._earlier_states = inquiry, states[: start + 1]
        self.present = inquiry.present_inputs
        if not self.steps or self.steps[-1].state != self.present:
            self.steps.append(Step(self.present))
        origin = inquiry.last_verified or _run_before(project, first.at if first else None)
        is_origin_due = origin and origin != inquiry.calculation and origin.requested_at >= since
        if inquiry.reopened:
            self.steps[:0] = _steps_before_renewal(inquiry, inquiry.reopened)
        elif verified := inquiry.verified_before_renewal:
            self.steps.insert(
                0, Step(_state_before_renewal(verified, project, self.steps[0].state))
            )
        elif origin and is_origin_due:
            self.steps.insert(0, Step(state_of_case(origin.run.case, project, self.steps[0].state)))

    @classmethod
    def of_whole_history(cls, inquiry: Inquiry) -> "Timeline":
        """From the first state that was kept, which may be older than the first readings."""
        timeline = cls(inquiry)
        timeline.steps = [*map(_step_to, inquiry.input_states), Step(timeline.present)]
        timeline._earlier_states = []
        return timeline

    @classmethod
    def since_registration(cls, inquiry: Inquiry) -> "Timeline":
        """For an inquiry with no verified period, whose own timeline starts at its readings."""
        timeline = cls(inquiry)
        registered = [entry.at for entry in inquiry.log("Recorded registration")]
        early = [state for state in inquiry.input_states if state.at < inquiry.since]
        if registered and not inquiry.ever_verified and early and early[-1].at > registered[0]:
            start = max(sum(state.at < registered[0] for state in early) - 1, 0)
            timeline.steps[:1] = [Step(early[start].content), *map(_step_to, early[start + 1 :])]
        return timeline

    def first(self, value_in: Callable[[Inputs], Any]) -> Any:
        """The first value that isn't None. Giving something for the first time changes nothing."""
        values = (value_in(step.state) for step in self.steps)
        return next((value for value in values if value is not None), None)

    def edits(self, value_in: Callable[[Inputs], Any]) -> list[str]:
        """Every edit of a value after it was first given."""
        values = [value_in(step.state) for step in self.steps]
        changed = [n for n in range(1, len(values)) if values[n] != values[n - 1]]
        if values[0] is None and len(changed) > 1:
            changed = changed[1:]
        return shortened(
            edit
            for n in changed
            for edit in (
                [self.steps[n].edit]
                if self.steps[n].edit
                else self._earlier_edits(value_in, values[n - 1], values[n])
            )
        )

    def _earlier_edits(self, value_in: Callable[[Inputs], Any], old: Any, new: Any) -> list[str]:
        """A change may be recorded before a verification or a renewal, and apply only after it."""
        edits: list[str] = []
        for before, after in self._earlier_pairs:
            was, became = value_in(before.content), value_in(after.content)
            if was == became:
                continue
            if not after.author or became != new:
                break
            edits.insert(0, _step_to(after).edit)
            if was == old:
                break
            new = was
        return edits or [_UNKNOWN_EDIT]

    @cached_property
    def _earlier_pairs(self) -> list[tuple[InputState, InputState]]:
        """The states before and after each edit up to the timeline's start, newest first."""
        histories = [*self._inquiry.states_before_renewal.values(), self._earlier_states]
        return [pair for states in histories for pair in pairwise(states)][::-1]


def _step_to(state: InputState) -> Step:
    edit = done_by("Changed", state.author, state.at, state.reason) if state.author else ""
    return Step(state.content, edit)


def _steps_before_renewal(inquiry: Inquiry, verified: Calculation) -> list[Step]:
    """That period's own timeline, and those of any projects between its and today's."""
    project = verified.period.project
    renumbering = inquiry.renumberings[project.pk]
    own = Timeline(Inquiry(verified, verified.run)).steps
    later = inquiry.renewed[inquiry.renewed.index(project) + 1 :]
    return [
        *(Step(renumbering.state(step.state), step.edit) for step in own),
        *(_step_to(state) for each in later for state in inquiry.states_before_renewal[each.pk]),
    ]


def series_options(series_id: int, state: Inputs) -> dict[str, Any] | None:
    series = state["series"].get(str(series_id))
    return series["options"] if series else None


def _run_before(project: Project, first_state_at: datetime | None) -> Calculation | None:
    """Release 0.1.0 kept no states, but its runs show what the inputs were."""
    done = Calculation.objects.filter(period__in=project.periods.all(), job__state=Job.State.DONE)
    return (done.filter(requested_at__lt=first_state_at) if first_state_at else done).last()


def state_of_case(case: Document, project: Project, nearest: Inputs) -> Inputs:
    """The state that a run had. `nearest` has the ids, and whatever the case lacks."""
    state = deepcopy(nearest)
    meter_ids = {meter["name"]: key for key, meter in state["meters"].items()}
    for name, raw in case.get("meters", {}).items():
        state["meters"][meter_ids.setdefault(name, f"named {name}")] = {"name": name, "inputs": raw}
    state["inputs"] = deepcopy(case["inputs"])
    for leaf in series_in_tables(top_scope(project, state["inputs"])):
        stored = raw_at(nearest["inputs"], leaf.path[1:])
        key = str(stored.get("series", "")) if isinstance(stored, dict) else ""
        if key in state["series"] and not terms_of(leaf.raw):
            state["series"][key]["meters"] = [meter_ids[name] for name in meters_of(leaf.raw)]
            state["series"][key]["options"] = _options_of(leaf.raw)
        for name in leaf.raw.keys() - set(INPUT_KEYS):
            del leaf.raw[name]
        leaf.raw["series"] = key or UNKNOWN_SERIES
    for name, raw in case.get("grid_factors", {}).items():
        files = {file: digest for file, digest in case["sha256"].items() if file in raw.values()}
        state["grid_factors"][name] = {"inputs": raw, "files": files}
    state["frame"] |= {"timezone": case["timezone"], "cap_year": case.get("cap_year")}
    return state


def _state_before_renewal(verified: Calculation, project: Project, nearest: Inputs) -> Inputs:
    """A case doesn't say which series its terms were, so those come from the earlier project."""
    state = state_of_case(verified.run.case, project, nearest)
    earlier = verified.period.project
    states = earlier.input_states.all()
    stored = states.filter(at__lt=verified.requested_at).last() or states.first()
    then = stored.content if stored else present_inputs(earlier)
    copies = {str(old): str(new) for old, new in copies_of(earlier, project).items()}
    meter_ids = {meter["name"]: key for key, meter in state["meters"].items()}
    # A part that was added since wasn't one then.
    for series in state["series"].values():
        series["operation"] = ""
    for key, series in then["series"].items():
        if copies.get(key) in state["series"]:
            names = (then["meters"][meter]["name"] for meter in series["meters"])
            state["series"][copies[key]] = deepcopy(series) | {
                "whole": copies.get(series["whole"], ""),
                "meters": [meter_ids[name] for name in names if name in meter_ids],
            }
    wholes = {each["whole"] for side in (then, nearest) for each in side["series"].values()}
    for leaf in numbers_with("series", top_scope(project, state["inputs"])):
        key = str(raw_at(then["inputs"], (*leaf.path[1:], "series")))
        if key in copies and wholes & {key, leaf.raw["series"]}:
            leaf.raw["series"] = copies[key]
    return state


def _options_of(series: dict[str, Any]) -> dict[str, Any]:
    options = {
        field.key: series[field.key] for field in SERIES_OPTIONS.fields if field.key in series
    }
    if isinstance(multiplier := options.get("multiplier"), dict) and "column" in multiplier:
        del options["multiplier"]
    return options
