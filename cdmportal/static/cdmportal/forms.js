// Shows only the inputs that the chosen options need. The server decides again when it saves.

// What a condition sees of a control. projects/input_forms/form.py does the same on the server.
function stateOf(form, name) {
  const input = form.querySelector(`[name="${CSS.escape(name)}"]`);
  if (!input || input.closest("[hidden]")) return input?.dataset.unticked ?? null;
  if (input.type === "checkbox" && !input.checked) return input.dataset.unticked ?? null;
  return input.value.trim() || null;
}

function holds(form, { name, values, is_negated }) {
  const state = stateOf(form, name);
  return (values.length ? values.includes(state) : state !== null) !== is_negated;
}

// A long list would repeat the same help in every entry. A later row keeps it as a tooltip.
function showEachHelpOnce(form) {
  const shown = new Set();
  for (const hint of form.querySelectorAll(".about > .hint")) {
    const about = hint.parentElement;
    if (about.closest("[hidden]")) continue;
    hint.hidden = shown.has(about.textContent);
    about.title = hint.hidden ? hint.textContent.trim() : "";
    shown.add(about.textContent);
  }
}

function refresh(form) {
  // Twice, since a condition may look at a control further down.
  for (let pass = 0; pass < 2; pass++) {
    for (const part of form.querySelectorAll("[data-when], [data-mode]")) {
      const { when, mode } = part.dataset;
      part.hidden = when
        ? !JSON.parse(when).every((condition) => holds(form, condition))
        : !mode.split(" ").includes(stateOf(form, part.closest("[data-control]").dataset.control));
    }
  }
  showEachHelpOnce(form);
}

// A screen reader then says a row's help and errors with each of its boxes.
let noteCount = 0;
function explain(row) {
  const notes = [...row.querySelectorAll(".hint, .field-error")];
  for (const note of notes) note.id ||= `note-${++noteCount}`;
  for (const input of row.querySelectorAll("input:not([type=hidden]), select, textarea")) {
    if (notes.length) input.setAttribute("aria-describedby", notes.map((note) => note.id).join(" "));
    if (row.querySelector(".field-error")) input.setAttribute("aria-invalid", "true");
  }
}

for (const form of document.querySelectorAll("form.declared")) {
  refresh(form);
  form.addEventListener("input", () => refresh(form));
  for (const row of form.querySelectorAll(".control")) explain(row);
  form.querySelector("[aria-invalid]:not([hidden], [hidden] *)")?.focus();
  const added = form.querySelector(`[data-control="${CSS.escape(form.dataset.focus)}"]`);
  added?.querySelector("input:not([type=hidden]), select, button[name=add]")?.focus();
}

// A column's unit box offers the units of the series chosen beside it.
for (const select of document.querySelectorAll(".column-row select")) {
  const offer = () => select.closest(".column-row").querySelector("input").setAttribute("list", `units-${select.value}`);
  select.addEventListener("change", offer);
  offer();
}

// A block copied from a spreadsheet spreads over the grid from the cell that it is pasted into.
document.querySelector("[data-paste-grid] tbody")?.addEventListener("paste", (event) => {
  const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/);
  const block = lines.map((line) => line.split("\t"));
  if (block.length === 1 && block[0].length === 1) return;
  event.preventDefault();
  const corner = event.target.closest("td");
  const rows = [...event.currentTarget.rows].slice(corner.parentElement.sectionRowIndex);
  const room = corner.parentElement.cells.length - corner.cellIndex;
  if (block.length > rows.length || block.some((cells) => cells.length > room)) {
    alert(corner.closest("[data-paste-grid]").dataset.tooLarge);
    return;
  }
  block.forEach((cells, down) =>
    cells.forEach((text, across) => {
      rows[down].cells[corner.cellIndex + across].querySelector("input").value = text.trim();
    }),
  );
});
