"""The pages that list and edit grid factors."""

from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from calculations.inputs.conditions import Scope
from calculations.results.result import Result
from calculations.runs.models import stored_result
from calculations.tools.grid import GRID_FACTOR
from projects.access.pages import user_of
from projects.common.listing import Column, Listing, page_or_export
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import (
    PATH,
    grid_factors_for,
    require_right_to_change,
    save_grid_factor,
)
from projects.input_forms.controls import FormContext
from projects.input_forms.files import take_files
from projects.input_forms.form import DeclaredForm


class _FactorRow(NamedTuple):
    factor: GridFactor
    result: Result


_COLUMNS = (
    Column("name", _("Name"), lambda row: row.factor, stored="name"),
    Column("OM", _("Operating margin"), lambda row: _margin(row.result, "OM"), is_number=True),
    Column("BM", _("Build margin"), lambda row: _margin(row.result, "BM"), is_number=True),
    Column("CM", _("Combined margin"), lambda row: _margin(row.result, "CM"), is_number=True),
)


def _margin(result: Result, symbol: str) -> float | None:
    return result.totals[symbol].value if symbol in result.totals else None


def _row_of(factor: GridFactor) -> _FactorRow:
    return _FactorRow(factor, stored_result(factor.trace_digest))


def grid_factors(request: HttpRequest) -> HttpResponseBase:
    factors = grid_factors_for(user_of(request))
    context = {"factors": Listing(request, "grid-factors", factors, _COLUMNS, row_of=_row_of)}
    return page_or_export(request, "projects/grid_factors/list.html", context)


def edit_grid_factor(request: HttpRequest, factor_id: int | None = None) -> HttpResponse:
    user = user_of(request)
    factors = grid_factors_for(user)
    factor = get_object_or_404(factors, pk=factor_id) if factor_id else None
    if factor:
        require_right_to_change(user, factor)
    form = DeclaredForm(
        request,
        GRID_FACTOR,
        factor and factor.inputs,
        FormContext(Scope(GRID_FACTOR, {})),
        version=factor.version if factor else None,
        name=None if factor else "",
    )
    digests = take_files(request, form)
    name = factor.name if factor else form.name or ""
    saved = []

    def save(raw: Any) -> None:
        saved.append(
            save_grid_factor(
                user, factor_id, name, raw, digests, version=form.version, drop_unneeded=True
            )
        )

    if form.save((*PATH, name), save):
        return redirect(saved[0])
    return TemplateResponse(
        request, "projects/grid_factors/edit.html", {"form": form, "factor": factor}
    )
