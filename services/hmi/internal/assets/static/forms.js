// Forms are posted from here, so a refusal leaves what was typed in place.
import { lastBeat } from "./link.js";
import { show, toast } from "./page.js";

/** @typedef {import("./page.js").Outcome} Outcome */

const typingMS = 300;
const answerMS = 15000;
const carriedNote = "takt-done";
const carriedWarning = "takt-warning";
const page = document.body.dataset;

// The browser's other tabs may be connected to other replicas, which hear nothing of a sign-in or a sign-out.
const otherTabs = new BroadcastChannel("takt-person");
otherTabs.onmessage = () => location.reload();

/**
 * The last request of each form that got no answer. The same content is sent again under the same id, so it is done once.
 * @type {WeakMap<HTMLFormElement, {id: string, content: string}>}
 */
const unanswered = new WeakMap();
/** @type {WeakSet<HTMLFormElement>} */
const busy = new WeakSet();
let latestPreview = 0;
let typing = 0;

const newID = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

// A field named like one of a form's properties hides it.
/** @param {HTMLFormElement} form */
const actionOf = (form) => form.getAttribute("action") ?? "";

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 * @returns {Promise<Outcome>}
 */
async function post(form, button) {
  const data = new FormData(form);
  if (button instanceof HTMLButtonElement && button.name) data.set(button.name, button.value);
  const hasFile = form.enctype === "multipart/form-data";
  const fields = new URLSearchParams([...data].map(([name, value]) => [name, typeof value === "string" ? value : value.name]));
  const earlier = unanswered.get(form);
  // A machine's command is meant anew each time.
  const retry = earlier?.content === String(fields) && !form.closest(".live");
  const id = retry ? earlier.id : newID();
  unanswered.set(form, { id, content: String(fields) });
  try {
    const response = await fetch(actionOf(form), {
      method: "POST",
      body: hasFile ? data : fields,
      headers: { "Takt-Token": page.token ?? "", "Takt-Beat": lastBeat(), "Takt-Request": id },
      signal: hasFile ? null : AbortSignal.timeout(answerMS),
    });
    const isOutcome = response.headers.get("Content-Type") === "application/json";
    /** @type {Outcome} */
    const outcome = isOutcome ? await response.json() : { refusal: await response.text() };
    if (response.status !== 503) unanswered.delete(form);
    return outcome;
  } catch {
    return { refusal: page.unanswered ?? "" };
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {Outcome} outcome
 */
function apply(form, outcome) {
  if (outcome.show) show(outcome.show);
  if (outcome.newPerson) otherTabs.postMessage(null);
  if (outcome.go) {
    sessionStorage.setItem(outcome.warns ? carriedWarning : carriedNote, outcome.done ?? "");
    if (outcome.go === ".") location.reload();
    else location.assign(outcome.go);
    return;
  }
  if (!outcome.refusal && "reset" in form.dataset) form.reset();
  toast(outcome.refusal ?? outcome.done ?? "", Boolean(outcome.refusal || outcome.warns));
}

/** @param {HTMLFormElement} form */
async function preview(form) {
  const own = ++latestPreview;
  const target = document.getElementById("preview");
  target?.setAttribute("aria-busy", "true");
  const outcome = await post(form, null);
  if (own !== latestPreview) return;
  target?.removeAttribute("aria-busy");
  // The last preview is not that of what is now in the form.
  apply(form, { show: { id: "preview", html: "" }, ...outcome });
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || form.method !== "post") return;
  event.preventDefault();
  // A second tap is not a second order, but a Stop is never held back.
  if (busy.has(form) && !form.classList.contains("halts")) return;
  busy.add(form);
  const outcome = await post(form, event.submitter);
  if (!outcome.go) busy.delete(form);
  apply(form, outcome);
});

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const why = event.target.closest("[data-why]")?.getAttribute("data-why");
  if (why) {
    event.preventDefault();
    toast(why, true);
  } else if (event.target.closest("[data-print]")) {
    print();
  } else if (event.target instanceof HTMLInputElement && event.target.type === "file") {
    // Otherwise choosing the corrected file again would be no change.
    event.target.value = "";
    show({ id: "preview", html: "" });
  }
});

/** @param {Event} event */
const formOf = (event) => (event.target instanceof Element ? event.target.closest("form") : null);

document.addEventListener("change", (event) => {
  const form = formOf(event);
  if (form?.dataset.preview === "") preview(form);
  if (!form || !("atOnce" in form.dataset)) return;
  // A date waits for Show, since another date may follow it.
  if (event.target instanceof HTMLSelectElement) form.requestSubmit();
  else form.dataset.changed = "";
});

document.addEventListener("input", (event) => {
  const form = formOf(event);
  if (form?.dataset.preview !== "typing") return;
  clearTimeout(typing);
  typing = setTimeout(() => preview(form), typingMS);
});

// A slow panel shows a form before this script has come, and a browser may put back what was typed.
for (const field of document.querySelectorAll("form[data-preview] :is(input, textarea)")) {
  if ((field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) && field.form && field.value !== field.defaultValue) {
    preview(field.form);
    break;
  }
}

toast(sessionStorage.getItem(carriedWarning) ?? sessionStorage.getItem(carriedNote) ?? "", carriedWarning in sessionStorage);
sessionStorage.removeItem(carriedWarning);
sessionStorage.removeItem(carriedNote);
