// Puts the rows of a new package in order. Without this, the server sorts them by the positions typed.

const body = document.getElementById("ordered");

function move(row, wanted) {
  const focused = document.activeElement;
  const others = [...body.rows].filter((other) => other !== row);
  const index = Math.min(Math.max(wanted, 0), others.length);
  // Move the other rows around this one, so that it keeps the focus.
  row.before(...others.slice(0, index).filter((other) => other.sectionRowIndex > row.sectionRowIndex));
  row.after(...others.slice(index).filter((other) => other.sectionRowIndex < row.sectionRowIndex));
  for (const each of body.rows) each.querySelector(".place").value = each.sectionRowIndex + 1;
  if (row.contains(focused)) row.scrollIntoView({ block: "nearest" });
  const title = row.querySelector("th").textContent;
  document.getElementById("moved").textContent = `${title} is ${index + 1} of ${body.rows.length}.`;
}

function moveToTypedPosition(field) {
  if (field.validity.valid) move(field.closest("tr"), Number(field.value) - 1);
}

body?.addEventListener("click", ({ target }) => {
  const row = target.closest("tr");
  if (target.dataset.move) move(row, row.sectionRowIndex + Number(target.dataset.move));
});

body?.addEventListener("change", ({ target }) => {
  if (target.matches(".place")) moveToTypedPosition(target);
});

body?.addEventListener("keydown", (event) => {
  const row = event.target.closest("tr");
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step && event.altKey) {
    event.preventDefault();
    move(row, row.sectionRowIndex + step);
  } else if (event.key === "Enter" && event.target.matches(".place")) {
    event.preventDefault();
    moveToTypedPosition(event.target);
  }
});

document.getElementById("print-all")?.addEventListener("change", ({ target }) => {
  if (target.value) for (const select of body.querySelectorAll("select")) select.value = target.value;
});
