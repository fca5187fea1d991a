// Small comforts on top of forms that work without any script.

document.querySelector("[data-error-summary]")?.focus();

// An answer to what was typed a moment ago must never overwrite what is typed now.
for (const name of ["input", "submit"]) {
  document.addEventListener(name, (event) => {
    const form = event.target.closest("form[data-live]");
    if (form) htmx.trigger(form, "htmx:abort");
  }, true);
}

const failure = document.getElementById("request-failed");
for (const name of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(name, () => { failure.hidden = false; });
}
document.addEventListener("htmx:afterSwap", () => { failure.hidden = true; });
