// Conveniences for every page. Each page works without them.

document.documentElement.classList.add("js");

function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

on("submit", "form", (form, event) => {
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

on("change", "[data-select-all]", (master) => {
  for (const box of document.getElementsByName(master.dataset.selectAll)) {
    if (!box.disabled) box.checked = master.checked;
  }
});

// The actions for ticked rows follow the table, which can be hundreds of presses of Tab away.
on("keydown", "table input[type=checkbox]", (box, event) => {
  const first = box.form?.querySelector("[data-bulk-actions] :is(button, input)");
  if (event.key !== "Enter" || !first) return;
  event.preventDefault();
  first.focus();
});

on("click", "[data-copy]", async (button) => {
  const source = document.querySelector(button.dataset.copy);
  source.select();
  try {
    await navigator.clipboard.writeText(source.value);
    button.textContent = "Copied";
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    button.textContent = "Press Ctrl+C";
  }
});

// Menus

const openMenus = () => document.querySelectorAll("details.menu[open]");

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    // Safari does not focus a clicked button but the nearest focusable thing around it.
    if (type === "focusin" && target.matches("main")) return;
    for (const menu of openMenus()) menu.open = menu.contains(target);
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    for (const menu of openMenus()) {
      menu.open = false;
      menu.querySelector("summary").focus();
    }
  }
  const search = document.querySelector("input[type=search]");
  if (event.key === "/" && search && !event.target.matches("input, select, textarea")) {
    event.preventDefault();
    search.select();
  }
});

// Signing in again, in another tab, changes the CSRF token. Sending the current one keeps this tab's work savable.

const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];

on("submit", "form", (form) => {
  const field = form.elements.csrfmiddlewaretoken;
  if (field) field.value = csrfToken() ?? field.value;
});

document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb === "get" || !csrfToken()) return;
  detail.headers["X-CSRFToken"] = detail.parameters.csrfmiddlewaretoken = csrfToken();
});

// htmx leaves the page as it was when a request fails, so say that it has.

const TROUBLE = {
  0: "Tiesheet cannot be reached, so this page may be out of date. What you typed is still here.",
  401: "You are signed out. Sign in from another tab, then carry on here: what you typed is kept.",
  403: "That was refused. You may have been signed out, your role may have changed, or the project may be archived.",
  404: "That is no longer there, or you no longer have access to it.",
};

function showTrouble(words) {
  document.getElementById("request-trouble").textContent = words;
}

// The address of a change that failed. Its message stays until that change succeeds, whatever else does.
let failedChange = null;
const changedAddress = ({ verb, path }) => (verb === "get" ? null : path);

for (const type of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(type, ({ detail: { xhr, requestConfig } }) => {
    failedChange = changedAddress(requestConfig) ?? failedChange;
    const reason = xhr.getResponseHeader("Tiesheet-Reason") ?? TROUBLE[xhr.status];
    showTrouble(reason ?? `That did not work (error ${xhr.status}), so this page may be out of date.`);
  });
}

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (!detail.successful || (failedChange !== null && changedAddress(detail.requestConfig) !== failedChange)) return;
  failedChange = null;
  showTrouble("");
});

// Stop an oversized form here: the server would refuse it only after the wait, and on another page.

on("submit", "form[enctype='multipart/form-data']", (form, event) => {
  const limits = document.querySelector("meta[name=request-limits]").dataset;
  const values = [...new FormData(form).values()];
  const megabytes = (bytes) => Math.floor(bytes / 2 ** 20);
  if (new Blob(values.filter((value) => typeof value === "string")).size > limits.text) {
    showTrouble(`The pasted text is over the limit of ${megabytes(limits.text)} MB. Save it as a file and upload the file.`);
    event.preventDefault();
  } else if (new Blob(values).size > limits.total) {
    showTrouble(`The upload is over the limit of ${megabytes(limits.total)} MB. Choose fewer or smaller files.`);
    event.preventDefault();
  }
});

// A form that comes back with errors opens at the first of them.
document.querySelector("[aria-invalid=true]")?.focus();
