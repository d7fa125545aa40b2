// A button of usual values fills in the effective length factors, where the engineer can see and change them.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-kx]");
  if (!button) return;
  for (const key of ["kx", "ky"]) button.form.elements[`member.buckling.${key}`].value = button.dataset[key];
});
