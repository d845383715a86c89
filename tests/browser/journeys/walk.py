"""Someone at a browser, whose effort is counted."""

from tests.browser.steps import wait_for_worker

_STATE = """(form, name) => {
  const input = [...form.elements].find((each) => each.name === name);
  if (!input || input.type === "hidden" || !input.checkVisibility()) return null;
  return input.type === "checkbox" ? (input.checked ? input.value : "") : input.value;
}"""


class Walk:
    """A screen is a click that loads a page. A field is a control whose value had to be changed."""

    def __init__(self, page):
        self.page, self.screens, self.fields = page, 0, 0

    def click(self, locator):
        self.screens += 1
        with self.page.expect_navigation():
            locator.first.click()

    def press(self, name):
        self.click(self.page.get_by_role("button", name=name, exact=True))

    def follow(self, name):
        self.click(self.page.get_by_role("link", name=name, exact=True))

    def wait_for_worker(self):
        wait_for_worker(self.page)

    def set(self, locator, value):
        kind, now = locator.evaluate(
            "i => [i.type, ['checkbox', 'radio'].includes(i.type) ? i.checked : i.value]"
        )
        is_tick = kind in ("checkbox", "radio")
        if now == (bool(value) if is_tick else value):
            return
        self.fields += 1
        if is_tick:
            locator.set_checked(bool(value))
        elif kind == "file":
            locator.set_input_files(value)
        elif kind.startswith("select"):
            locator.select_option(value)
        else:
            locator.fill(value)

    def fill(self, values):
        for label, value in values.items():
            self.set(self.page.get_by_label(label, exact=True).filter(visible=True), value)

    def fill_declared(self, steps):
        """`steps` are in the form's order: a text for a control, or a list's number of entries."""
        form = self.page.locator("form.declared")
        for name, wanted in steps:
            if isinstance(wanted, int):
                entries = form.locator(f'[data-control="{name}"] > fieldset > .entry')
                while entries.count() < wanted:
                    self.click(form.locator(f'button[name=add][value="{name}"]'))
            elif form.evaluate(_STATE, name) not in (None, wanted):
                self.set(form.locator(f'[name="{name}"]'), wanted)
