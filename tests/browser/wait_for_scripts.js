// Playwright can fill a form in before the page's deferred scripts have run, which no person does.
// It waits while a control is disabled, so the whole page is until then.
new MutationObserver((_changes, observer) => {
  if (!document.documentElement) return;
  observer.disconnect();
  if (document.readyState === "loading") document.documentElement.ariaDisabled = "true";
}).observe(document, { childList: true });

addEventListener("DOMContentLoaded", () => document.documentElement.removeAttribute("aria-disabled"));
