// Adds a "Comment" button to each row of the sheet's table of checks. It opens the comment form at that check.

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
