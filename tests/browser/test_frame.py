"""The menus, the theme switch and tooltips."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.journeys.tour import NARROW, Tour, contrast_faults_in_the_dark
from tests.browser.steps import follow, open_tab, press

pytestmark = pytest.mark.slow

_PAGE_IS_DARK = (
    "getComputedStyle(document.body).backgroundColor.match(/\\d+/g).every((part) => part < 64)"
)


def test_the_theme_follows_the_system_until_one_is_chosen(sign_in):
    page = sign_in("owner@proponent.example")
    page.goto("/projects/")
    assert not page.evaluate(_PAGE_IS_DARK)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(_PAGE_IS_DARK)

    press(page, "Project owner")
    press(page, "Light")
    page.reload()
    assert not page.evaluate(_PAGE_IS_DARK)

    press(page, "Project owner")
    expect(page.get_by_role("button", pressed=True)).to_have_text("Light")
    press(page, "System")
    assert page.evaluate(_PAGE_IS_DARK)


def test_the_account_menu_is_accessible_and_leads_to_tokens_and_out(sign_in):
    page = sign_in("owner@proponent.example")
    page.goto("/projects/")
    press(page, "Project owner")
    assert not Axe().run(page, context="#account-menu").response["violations"]
    assert not contrast_faults_in_the_dark(page)

    follow(page, "API tokens")
    expect(page.locator("h1")).to_have_text("API tokens")
    press(page, "Project owner")
    press(page, "Sign out")
    expect(page.locator("h1")).to_have_text("Sign in")


def test_on_a_phone_the_links_are_in_menus_and_the_page_starts_near_the_top(sign_in):
    page = sign_in("owner@proponent.example")
    page.set_viewport_size(NARROW)
    press(page, "Menu")
    open_tab(page, "Portal", "Projects")
    page.wait_for_url("**/projects/")
    page.get_by_role("link", name="Eastbank Coke Works").first.click()
    press(page, "Project menu")
    open_tab(page, "Project", "Periods")
    page.wait_for_url("**/periods/")

    expect(page.locator("h1")).to_have_text("Monitoring periods")
    assert page.locator("h1").bounding_box()["y"] < NARROW["height"] / 5


def test_every_tab_of_a_period_is_in_sight_on_a_laptop(sign_in):
    page = sign_in("owner@proponent.example")
    page.goto("/projects/")
    page.get_by_role("link", name="Eastbank Coke Works").first.click()
    open_tab(page, "Project", "Periods")
    page.get_by_role("link", name="Period 1").first.click()
    tabs = page.get_by_role("navigation", name="Period", exact=True)
    # This draft has no yearly check, which would be its ninth tab.
    tabs.get_by_role("link", name="Outlook").evaluate(
        "tab => { tab.before(tab.cloneNode(true)); tab.lastChild.data = 'Yearly check'; }"
    )

    for width in (1024, 1300, 1440):
        page.set_viewport_size({"width": width, "height": 800})
        assert tabs.evaluate("row => row.scrollWidth <= row.clientWidth"), width


def test_the_api_reference_has_the_portals_frame_and_themes(sign_in):
    page, tour = sign_in("owner@proponent.example"), Tour()
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("List the methodologies")).to_be_visible()

    tour.inspect(page)
    assert not tour.faults, tour.faults
    press(page, "Project owner")
    press(page, "Dark")
    assert page.evaluate(_PAGE_IS_DARK)
    expect(page.locator("html")).to_have_class("dark-mode")
    page.keyboard.press("Escape")
    open_tab(page, "Portal", "Projects")
    page.wait_for_url("**/projects/")


def test_a_tip_shows_as_text_on_hover_and_focus_until_escape(sign_in):
    page = sign_in("owner@proponent.example")
    page.goto("/projects/")
    tooltip, heading = page.get_by_role("tooltip"), page.locator("h1")
    heading.evaluate("mark => { mark.dataset.tip = '<b>12 t</b>'; mark.tabIndex = 0; }")

    heading.hover()
    expect(tooltip).to_have_text("<b>12 t</b>")
    page.mouse.move(0, 0)
    expect(tooltip).to_be_hidden()

    heading.focus()
    expect(heading).to_have_accessible_description("<b>12 t</b>")
    page.keyboard.press("Escape")
    expect(tooltip).to_be_hidden()
