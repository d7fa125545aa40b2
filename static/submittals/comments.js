// Adds a "Comment" button to each row of the sheet's table of checks, and protects comments that are not yet sent.

const checkField = () => document.querySelector("#new-comment [name=check_key]");

function startComment(key) {
  const field = checkField();
  field.value = key;
  field.closest("details").open = true;
  field.form.elements.text.focus();
}

for (const { value: key, text: title } of checkField()?.options ?? []) {
  const link = document.querySelector(`.review-sheet a[href="#check-${CSS.escape(key)}"]`);
  if (!link) continue;
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "link-button comment-on-check",
    textContent: "Comment",
    ariaLabel: `Comment on ${title}`,
  });
  button.addEventListener("click", () => startComment(key));
  link.parentElement.append(button);
}

// Adding a comment or an answer replaces the button that had the focus.
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (document.activeElement !== document.body || !target.closest("#comments")) return;
  [...target.querySelectorAll("summary")].at(-1)?.focus();
});

// The page has several forms, and sending one of them loads a new page. Ask before that discards the text of another.
document.addEventListener("submit", (event) => {
  if (event.defaultPrevented) return; // htmx is sending it, and the page stays.
  const unsent = [...document.querySelectorAll("#comments textarea")].find(
    (box) => box.value.trim() && box.form !== event.target,
  );
  if (!unsent || confirm("You have typed a comment or an answer but have not added it. Discard it and continue?")) return;
  event.preventDefault();
  unsent.closest("details").open = true;
  unsent.focus();
});
