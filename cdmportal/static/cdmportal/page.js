// What every page does.

const typedIn = new Set();
addEventListener("input", (event) => event.target.form?.method === "post" && typedIn.add(event.target.form));

addEventListener("submit", (event) => typedIn.delete(event.target));

const LONG_FORMS = ".declared, .month, :has(textarea, [data-paste-grid]), [data-paste-grid]";
addEventListener("beforeunload", (event) => {
  if ([...typedIn].some((form) => form.isConnected && form.matches(LONG_FORMS))) event.preventDefault();
});

// The server sends this when a progress bar's job has ended.
addEventListener("job-ended", (event) => {
  if (!typedIn.size) return location.reload();
  event.target.textContent = event.target.dataset.doneLabel;
  event.target.parentElement.querySelector("form")?.remove();
});

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}

// Large files take a while to send, and a second click would send them twice.
for (const form of document.querySelectorAll("form[data-busy-label]")) {
  const button = form.querySelector("button");
  const label = button.textContent;
  form.addEventListener("submit", () => Object.assign(button, { disabled: true, textContent: form.dataset.busyLabel }));
  addEventListener("pageshow", () => Object.assign(button, { disabled: false, textContent: label }));
}

// On a phone, a row of tabs scrolls. The current tab is in view at first, and after the phone is turned.
for (const tab of document.querySelectorAll(":is(.tabs, .steps) > [aria-current]")) {
  const row = tab.parentElement;
  const centre = () => (row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2);
  centre();
  new ResizeObserver(centre).observe(row);
}

// The keyboard can scroll only what it can focus.
const overflow = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth || target.scrollHeight > target.clientHeight) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});
for (const part of document.querySelectorAll(".table-responsive, .equation, .design-aside, .design-results figure")) {
  overflow.observe(part);
}

// On a phone, these tables show each row as a list. Each cell then needs its column's heading.
for (const table of document.querySelectorAll("table.stacks")) {
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent.trim());
  for (const cell of table.querySelectorAll(":scope > tbody > tr > :not(:first-child)")) {
    if (headings[cell.cellIndex]) cell.dataset.heading = headings[cell.cellIndex];
  }
}
