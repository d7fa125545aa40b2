// Ticks a set of load cases at once.
document.addEventListener("click", ({ target }) => {
  const wanted = target.dataset?.tick;
  if (!wanted) return;
  for (const box of document.getElementsByName("cases")) {
    box.checked = wanted === "all" || (wanted === "combinations" && "combination" in box.dataset);
  }
  target.dispatchEvent(new Event("change", { bubbles: true }));
});

// Shift-click ticks or unticks every case between this one and the one clicked before.
let lastCase = null;
document.addEventListener("click", ({ target, shiftKey }) => {
  if (target.name !== "cases") return;
  const boxes = [...document.getElementsByName("cases")];
  if (shiftKey && lastCase) {
    const ends = [boxes.indexOf(lastCase), boxes.indexOf(target)];
    for (const box of boxes.slice(Math.min(...ends), Math.max(...ends) + 1)) box.checked = target.checked;
  }
  lastCase = target;
});

// The table's form has many buttons: Enter in a field presses the one beside it.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches(".joined input")) return;
  event.preventDefault();
  event.target.nextElementSibling.click();
});
