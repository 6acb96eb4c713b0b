// What the server says, and how it gets onto the page.
import { steadily } from "./steady.js";
import { Idiomorph } from "./vendor/idiomorph.js";

/** @typedef {{id: string, html: string}} Rendering */
/** @typedef {{at: number, live: boolean, edition: string}} Beat */
/** @typedef {{regions?: Rendering[], beat?: Beat, ask?: number, notice?: string}} Update */
/** @typedef {{done?: string, refusal?: string, warns?: boolean, go?: string, newPerson?: boolean, show?: Rendering}} Outcome */

const doneMS = 4000;
// A warning stays for as long as it takes to read.
const letterMS = 60;
const longestMS = 20000;

/**
 * Changes only what differs, so a button keeps its press and a list its place.
 * @param {Rendering} rendering
 */
export function show({ id, html }) {
  const target = document.getElementById(id);
  if (!target) return;
  // The server knows neither what is unfolded nor what is held down.
  const callbacks = { beforeAttributeUpdated: (/** @type {string} */ name) => name !== "open" && name !== "data-held" };
  steadily(target, () => Idiomorph.morph(target, html, { morphStyle: "innerHTML", callbacks }));
}

const note = /** @type {HTMLButtonElement} */ (document.getElementById("toast"));
let fading = 0;

/**
 * @param {string} text Nothing takes the last one away.
 * @param {boolean} warns
 */
export function toast(text, warns) {
  clearTimeout(fading);
  note.textContent = text;
  note.classList.toggle("warns", warns);
  note.hidden = !text;
  fading = setTimeout(() => (note.hidden = true), warns ? Math.min(doneMS + letterMS * text.length, longestMS) : doneMS);
}

note.addEventListener("click", () => toast("", false));
