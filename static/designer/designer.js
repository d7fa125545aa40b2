// A button of usual values fills in the effective length factors, where the engineer can see and change them.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-kx]");
  if (!button) return;
  for (const key of ["kx", "ky"]) button.form.elements[`member.buckling.${key}`].value = button.dataset[key];
});

// On a narrow screen the answer is below the form, so pressing Design would seem to do nothing.
const answer = document.querySelector("#designs:has(.picks, [role=alert])");
const form = document.querySelector("form.brief");
if (answer && form && !form.querySelector("[aria-invalid=true], .notice.error")) {
  if (answer.getBoundingClientRect().top >= form.getBoundingClientRect().bottom) answer.scrollIntoView();
}
