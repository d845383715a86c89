// Shows an element's data-tip on hover and on focus. It listens on the window, so it also serves what htmx loads.
{
  const MARGIN = 8;
  const tooltip = Object.assign(document.createElement("div"), { id: "tooltip", role: "tooltip", hidden: true });
  let owner = null;

  const hide = () => {
    if (owner?.getAttribute("aria-describedby") === tooltip.id) owner.removeAttribute("aria-describedby");
    owner = null;
    tooltip.hidden = true;
  };

  const place = () => {
    const mark = owner.getBoundingClientRect();
    if (!owner.isConnected || mark.bottom < 0 || mark.top > innerHeight) return hide();
    tooltip.style.left = "0";
    const { width, height } = tooltip.getBoundingClientRect();
    const rightmost = document.documentElement.clientWidth - width - MARGIN;
    const above = mark.top - height - MARGIN;
    tooltip.style.left = `${Math.max(MARGIN, Math.min(mark.left + (mark.width - width) / 2, rightmost))}px`;
    tooltip.style.top = `${above >= MARGIN ? above : Math.min(mark.bottom + MARGIN, innerHeight - height - MARGIN)}px`;
  };

  const show = (element) => {
    hide();
    if (!element?.dataset.tip) return;
    owner = element;
    tooltip.textContent = owner.dataset.tip;
    tooltip.hidden = false;
    const isSaidAlready = owner.getAttribute("aria-label") === owner.dataset.tip;
    if (!isSaidAlready && !owner.hasAttribute("aria-describedby")) owner.setAttribute("aria-describedby", tooltip.id);
    place();
  };

  (document.querySelector("main") ?? document.body).append(tooltip);
  addEventListener("pointerover", ({ target }) => {
    const element = target.closest?.("[data-tip]");
    if (element) show(element);
  });
  addEventListener("pointerout", ({ relatedTarget, pointerType }) => {
    if (!owner || pointerType === "touch" || owner === document.activeElement || owner.contains(relatedTarget)) return;
    hide();
  });
  addEventListener("focusin", ({ target }) => show(target.closest?.("[data-tip]")));
  addEventListener("focusout", hide);
  addEventListener("pointerdown", ({ target }) => owner?.contains(target) || hide());
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  addEventListener("scroll", () => owner && place(), { capture: true, passive: true });
  addEventListener("resize", hide);
  addEventListener("htmx:afterSwap", () => owner && place());
}
