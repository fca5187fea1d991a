// Small comforts on top of forms that work without any script.

document.querySelector("[data-error-summary]")?.focus();

// The server does not know which panels the user has opened.
Idiomorph.defaults.callbacks.beforeAttributeUpdated = (name, _element, change) =>
  !(name === "open" && change === "remove");

// A suggestion fills its field at once, as typing would, instead of submitting the form.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button[name=pick]");
  if (!button) return;
  event.preventDefault();
  const [name, ...value] = button.value.split(":");
  const field = button.form.elements[name];
  field.value = value.join(":");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
});

// The answer to what was typed a moment ago must never overwrite what is typed now.
let edits = 0;
document.addEventListener("input", () => { edits += 1; });
document.addEventListener("htmx:beforeRequest", ({ detail }) => { detail.xhr.edits = edits; });

const failure = document.getElementById("request-failed");
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const asked = new URL(detail.requestConfig.path, location).pathname;
  // A redirect is the sign-in page, which must not take the form's place.
  const redirected = new URL(detail.xhr.responseURL).pathname !== asked;
  const outdated = detail.requestConfig.elt.matches("[data-live]") && detail.xhr.edits !== edits;
  failure.hidden = !(redirected || detail.isError);
  if (redirected || outdated) detail.shouldSwap = false;
});
for (const name of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(name, () => { failure.hidden = false; });
}
