// The live editor. A result counts as current only if nothing has been typed since it was asked for.

(() => {
  const RETRY_AFTER = 3000;
  const UPDATE_FAILED = {
    0: "Tiesheet cannot be reached. Trying again…",
    401: "You are signed out. Sign in from another tab, then come back to this one.",
    403: "You can no longer edit this calculation, or it has been archived.",
    404: "You no longer have access to this project.",
  };

  const NOT_SAVED = {
    ...UPDATE_FAILED,
    0: "Tiesheet did not answer. Check your connection, then save again.",
    401: "You are signed out. Sign in from another tab, then save again here.",
  };

  const part = (id) => document.getElementById(id);
  const form = part("editor");
  const editsWhenAsked = new WeakMap();
  let edits = 0;
  let buttonAction = {}; // What a button asked for. It is sent until an answer to it has been shown.
  let retry;
  // Updates are numbered, so that the server can drop one that a newer one has overtaken in its queue.
  const pageName = crypto.getRandomValues(new Uint32Array(4)).join("");
  let updates = 0;

  const setState = (state) => (part("result").dataset.state = state);
  const setChanged = (changed) => form.toggleAttribute("data-changed", changed);
  const limitPassed = (xhr) => xhr.getResponseHeader("Tiesheet-Reason");

  function refresh() {
    clearTimeout(retry);
    htmx.trigger(form, "refresh");
  }

  function noteEdit() {
    edits += 1;
    setChanged(true);
    if (part("result").dataset.state === "current") setState("pending");
    // Undo brings back the whole form, so it is offered only until something else is typed.
    document.querySelector("[name=undo]")?.remove();
    part("refused")?.remove();
  }

  form.addEventListener("input", ({ target }) => {
    if (target.matches("select, [type=checkbox]")) part("adapted").replaceChildren();
    buttonAction = buttonAction.do ? buttonAction : {};
    noteEdit();
  });

  // Live updates

  form.addEventListener("htmx:configRequest", ({ detail }) => {
    for (const name of ["save", "do", "offer", "undo", "last_good"]) delete detail.parameters[name];
    // The server takes a field that is left out as blank, and most of them are.
    for (const [name, value] of [...detail.formData]) if (value === "" && name !== "based_on") detail.formData.delete(name);
    Object.assign(detail.parameters, buttonAction);
    detail.headers["Tiesheet-Update"] = `${pageName}:${++updates}`;
  });

  form.addEventListener("htmx:beforeSend", ({ detail }) => editsWhenAsked.set(detail.xhr, edits));

  form.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (editsWhenAsked.get(detail.xhr) !== edits) detail.shouldSwap = false;
  });

  form.addEventListener("htmx:afterRequest", ({ detail: { xhr, successful } }) => {
    if (!successful || editsWhenAsked.get(xhr) !== edits) return;
    const answer = part("update").textContent;
    part("update").textContent = "";
    if (!answer) return cutOff(xhr);
    const update = JSON.parse(answer);
    const valid = !Object.values(update.looks).some((look) => look.error);
    buttonAction = {};
    updateForm(form, update);
    setChanged(update.changed);
    setState(valid ? "current" : "invalid");
    part("cut-off").textContent = "";
  });

  for (const type of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
    form.addEventListener(type, (event) => {
      event.stopPropagation();
      cutOff(event.detail.xhr);
    });
  }

  function cutOff(xhr) {
    const { status } = xhr;
    setState("cut-off");
    const words = limitPassed(xhr) ?? UPDATE_FAILED[status] ?? `The server returned an error (status ${status}).`;
    const message = `Out of date. ${words} What you typed is still here.`;
    if (part("cut-off").textContent !== message) part("cut-off").textContent = message;
    clearTimeout(retry);
    if (status === 0 || status === 401 || status > 500) retry = setTimeout(refresh, RETRY_AFTER);
  }

  // Buttons and saving

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { name, value } = event.submitter ?? {};
    if (name === "save") return save(value);
    if (name) {
      buttonAction = { [name]: value };
      noteEdit();
      part("adapted").replaceChildren();
    }
    refresh();
  });

  // Saves go one at a time, and typing never cancels one: its response gives the version that the form is now based on.
  let saves = Promise.resolve();
  let waiting = 0;

  function save(choice) {
    const repeated = waiting++ > 0;
    saves = saves.then(() => sendSave(repeated ? "" : choice)).finally(() => (waiting -= 1));
  }

  // A failed save has its own notice, which a live update cannot clear.
  let saveRequest;
  part("saving").addEventListener("htmx:beforeSend", ({ detail }) => (saveRequest = detail.xhr));
  for (const type of ["htmx:sendError", "htmx:responseError"]) {
    part("saving").addEventListener(type, (event) => event.stopPropagation());
  }

  function whyNotSaved(xhr) {
    const serverFault = `The server could not store it (error ${xhr.status}). Save again. If that fails too,
      tell whoever runs the server: its disk may be full.`;
    return `Not saved. ${limitPassed(xhr) ?? NOT_SAVED[xhr.status] ?? serverFault} What you typed is still here.`;
  }

  async function sendSave(choice) {
    const saveButton = part("save");
    form.dataset.save = "saving";
    const fromToolbar = part("record").contains(document.activeElement);
    const values = { ...htmx.values(form), save: choice };
    try {
      await htmx.ajax("POST", location.pathname, { source: "#saving", swap: "none", values });
    } catch {
      // No answer came, which is reported below.
    }
    // A real answer replaces the toolbar, and explains a refusal or a conflict itself.
    const answered = part("save") !== saveButton;
    part("save-failed").textContent = answered ? "" : whyNotSaved(saveRequest);
    if (part("saved-at")) delete form.dataset.save;
    else form.dataset.save = "failed";
    if (part("saved-at")) {
      history.replaceState(null, "", part("saved-at").href);
      part("saved-at").remove();
      part("adapted").replaceChildren();
    }
    if (fromToolbar && document.activeElement === document.body) part("save").focus();
    if (part("refused")) form.querySelector("[data-field]:not([hidden]) [aria-invalid=true]")?.focus();
    refresh();
  }

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key?.toLowerCase() !== "s") return;
    event.preventDefault();
    if (!event.repeat) save("");
  });

  document.addEventListener("click", (event) => {
    if (event.target.matches("[data-dismiss]")) part("adapted").replaceChildren();
    const link = event.target.closest("#outcome a[href^='#id-']");
    if (link) {
      event.preventDefault();
      const control = part(link.hash.slice(1));
      control.closest("details")?.setAttribute("open", "");
      control.focus({ preventScroll: true });
      control.scrollIntoView({ block: "center" });
    }
  });

  // “Find one that works” takes the inputs with it, so nothing is lost by leaving that way.
  let finding = false;
  document.addEventListener("submit", ({ target }) => (finding = target.id === "find"));
  window.addEventListener("beforeunload", (event) => {
    if (form.matches("[data-changed], [data-save]") && !finding) event.preventDefault();
    finding = false;
  });
})();
