// A chart is one stop for the Tab key, however many columns it has. The arrow keys move within it.
for (const chart of document.querySelectorAll(".plot svg")) {
  const slots = [...chart.querySelectorAll(".plot-slot")];
  const keepStop = (stop) => slots.forEach((slot) => (slot.tabIndex = slot === stop ? 0 : -1));
  keepStop(slots[0]);
  chart.addEventListener("keydown", (event) => {
    const at = slots.indexOf(event.target);
    const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: slots.length - 1 };
    const next = slots[moves[event.key]];
    if (!next) return;
    event.preventDefault();
    keepStop(next);
    next.focus();
  });
}
