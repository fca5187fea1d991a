// Keeps the ticks true to what the form will send: "all" covers every line, on every page.

const all = document.querySelector("#lines [name=all]");
const ticks = document.querySelectorAll("#lines [name=line]");

all?.form.addEventListener("change", ({ target }) => {
  if (target === all) for (const tick of ticks) tick.checked = all.checked;
  else if (target.name === "line") all.checked = false;
});
