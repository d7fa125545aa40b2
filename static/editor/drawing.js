// Keeps a copy of the sheet's drawings in view, and picks out the dimension that is being edited.

(() => {
  const REMEMBERED_AS = "tiesheet-drawing";
  const form = document.getElementById("editor");
  const sheet = document.getElementById("sheet");
  const panel = document.getElementById("drawing");
  const toggle = document.getElementById("show-drawing");

  function copyDrawings() {
    panel.replaceChildren(...[...sheet.querySelectorAll(".sketches svg")].map((drawing) => drawing.cloneNode(true)));
    // The drawings share the width in proportion to their own, so that their text is of one size.
    for (const drawing of panel.children) drawing.style.flexGrow = drawing.viewBox.baseVal.width;
    pickOut();
  }

  // In a table of holes, the row that holds the caret. Blank rows and a row of headings are not holes.
  function keysOf(control) {
    const key = control.name;
    if (!control.matches("textarea")) return [key];
    const rows = control.value.split("\n");
    const at = control.value.slice(0, control.selectionStart).split("\n").length - 1;
    const isHole = (row) => /\p{N}/u.test(row);
    return isHole(rows[at]) ? [`${key}.${rows.slice(0, at).filter(isHole).length}`, key] : [key];
  }

  function pickOut() {
    for (const part of panel.querySelectorAll(".is-picked")) part.classList.remove("is-picked");
    const control = document.activeElement?.closest("#editor [data-field]")?.querySelector("input, select, textarea");
    const found = (control ? keysOf(control) : []).map((key) => panel.querySelectorAll(`[data-key~="${key}"]`));
    for (const part of found.find((parts) => parts.length) ?? []) part.classList.add("is-picked");
  }

  function show(shown) {
    panel.hidden = !shown;
    toggle.ariaExpanded = String(shown);
  }

  toggle.addEventListener("click", () => {
    show(panel.hidden);
    localStorage.setItem(REMEMBERED_AS, panel.hidden ? "hidden" : "shown");
  });
  for (const type of ["focusin", "focusout", "keyup", "click"]) form.addEventListener(type, pickOut);
  new MutationObserver(copyDrawings).observe(sheet, { childList: true });
  show(localStorage.getItem(REMEMBERED_AS) !== "hidden");
  copyDrawings();
})();
