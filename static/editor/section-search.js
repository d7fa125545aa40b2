// Makes each input[data-section-search] a combobox over the catalogues.
// It reads `standard` and `shape` from its form, unless `data-shape` fixes the shape.

for (const input of document.querySelectorAll("[data-section-search]")) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}-found`, className: "found", hidden: true });
  Object.assign(list, { role: "listbox", ariaLabel: "Sections found" });
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  input.parentElement.classList.add("section-search");
  input.after(list);
  let active = 0;
  let searching = Promise.resolve();
  let searches = 0;

  const show = (open) => {
    list.hidden = !open;
    input.ariaExpanded = String(open);
    if (!open) input.removeAttribute("aria-activedescendant");
  };

  const activate = (index) => {
    const options = [...list.children];
    active = (index + options.length) % options.length;
    options.forEach((option, at) => Object.assign(option, { id: `${list.id}-${at}`, ariaSelected: String(at === active) }));
    input.setAttribute("aria-activedescendant", options[active].id);
    options[active].scrollIntoView({ block: "nearest" });
  };

  const search = async () => {
    const { standard, shape } = input.form.elements;
    const query = new URLSearchParams({ typed: input.value, standard: standard?.value ?? "" });
    if (input.dataset.shape) query.set("only", "");
    if (input.dataset.shape || shape) query.set("shape", input.dataset.shape ?? shape.value);
    const mine = ++searches;
    const response = await fetch(`${input.dataset.sectionSearch}?${query}`).catch(() => null);
    const found = response?.ok && !response.redirected ? await response.text() : "";
    if (mine !== searches) return;
    list.innerHTML = found;
    show(list.children.length > 0 && document.activeElement === input);
    if (!list.hidden) activate(0);
  };

  const pick = (option) => {
    input.value = option.dataset.name;
    searches += 1;
    show(false);
    input.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: { picked: true } }));
  };

  input.addEventListener("input", (event) => {
    if (!event.detail?.picked) searching = search();
  });

  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === "Enter") event.preventDefault();
    if (step && list.hidden) searching = search();
    else if (step) activate(active + step);
    else if (event.key === "Escape") show(false);
    else if (event.key === "Tab" && !list.hidden && active > 0) pick(list.children[active]);
    else if (event.key === "Enter") {
      // A quick typist presses Enter before the list has caught up.
      await searching;
      if (!list.hidden) pick(list.children[active]);
    }
  });

  input.addEventListener("blur", () => show(false));
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const option = event.target.closest("[role=option]");
    if (option) pick(option);
  });
}
