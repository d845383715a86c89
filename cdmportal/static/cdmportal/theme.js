// Applies the theme that was chosen in the account menu. With no choice, the system's applies.
{
  const apply = (theme) => {
    document.documentElement.dataset.theme = theme;
    for (const button of document.querySelectorAll("[data-theme-choice]")) {
      button.setAttribute("aria-pressed", button.dataset.themeChoice === theme);
    }
  };
  const applyChosen = () => apply(document.cookie.match(/(?:^|; )theme=(light|dark)/)?.[1] ?? "system");
  const YEAR_IN_SECONDS = 365 * 24 * 3600;

  applyChosen();
  addEventListener("DOMContentLoaded", applyChosen);
  addEventListener("pageshow", applyChosen);
  addEventListener("click", ({ target }) => {
    const theme = target.closest?.("[data-theme-choice]")?.dataset.themeChoice;
    if (!theme) return;
    document.cookie = `theme=${theme}; path=/; max-age=${YEAR_IN_SECONDS}; samesite=lax`;
    apply(theme);
    dispatchEvent(new Event("theme-changed"));
  });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => dispatchEvent(new Event("theme-changed")));
}
