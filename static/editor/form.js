// Applies a live update to the editor's form. No input is ever replaced, so focus and caret stay put.

function updateForm(form, { looks, values }) {
  const wanted = (control) => values[control.name] ?? control.value;

  for (const box of form.querySelectorAll("[data-field]")) {
    const look = looks[box.dataset.field];
    box.hidden = !look;
    if (look) dress(box, look);
  }
  for (const [name, value] of Object.entries(values)) setValue(form.elements.namedItem(name), value);
  for (const group of form.querySelectorAll("fieldset, details")) {
    group.hidden = !group.querySelector("[data-field]:not([hidden])");
  }

  function dress(box, look) {
    const control = box.querySelector("input, select, textarea");
    const texts = { ".label": look.label, ".unit": look.unit, ".field-error": look.error, ".field-help": look.help };
    for (const [selector, text] of Object.entries(texts)) {
      for (const element of box.querySelectorAll(selector)) {
        if (element.textContent !== text) element.textContent = text;
      }
    }
    if (look.offers) offer(box, look.offers);
    if (!control) return;
    control.ariaInvalid = look.error ? "true" : null;
    if ("placeholder" in control) control.placeholder = look.placeholder;
    if (look.choices) {
      const value = wanted(control);
      refill(control, look.choices, ([choice, label]) => new Option(label, choice));
      if (control.value !== value) control.value = value;
    }
    // Unfold any field that has an error, or that has just appeared with a value in it.
    const folder = box.closest("details");
    if (folder && (look.error || (look.attention && !box.dataset.seen))) folder.open = true;
    box.dataset.seen = look.attention ? "yes" : "";
  }

  function refill(parent, pairs, make) {
    const present = [...parent.children].map((child) => [child.value, child.textContent]);
    if (JSON.stringify(present) !== JSON.stringify(pairs)) parent.replaceChildren(...pairs.map(make));
  }

  function offer(box, offers) {
    const row = box.querySelector(".offers");
    const hadFocus = row.contains(document.activeElement);
    const button = ([textContent, name, value, title]) =>
      Object.assign(document.createElement("button"), { className: "button small", textContent, name, value, title });
    refill(row, offers.map(([label, , value]) => [value, label]), (_, at) => button(offers[at]));
    // A button that has done its work may go, and the keyboard then carries on from its field.
    if (hadFocus && !row.contains(document.activeElement)) document.getElementById(`id-${box.dataset.field}`).focus();
  }

  function setValue(control, value) {
    if (control.type === "checkbox") {
      control.checked = Boolean(value);
      return;
    }
    if (control.options && ![...control.options].some((option) => option.value === value)) {
      control.add(new Option(value, value));
    }
    control.value = value;
  }
}
