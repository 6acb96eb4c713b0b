// A button that copies an element's text.
import { toast } from "./page.js";

document.addEventListener("click", async (event) => {
  const button = event.target instanceof Element && event.target.closest("[data-copy]");
  if (!(button instanceof HTMLElement)) return;
  const source = document.getElementById(button.dataset.copy ?? "");
  if (!source) return;
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    toast(button.dataset.copied ?? "", false);
  } catch {
    // A page that is served without TLS has no clipboard.
    getSelection()?.selectAllChildren(source);
    toast(button.dataset.selected ?? "", true);
  }
});
