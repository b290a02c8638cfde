// Saves drafts, shows how each answer is read, and guards the Submit button. The forms also work without it.
"use strict";

const byId = (id) => document.getElementById(id);
const sheet = byId("sheet");
const quiz = byId("quiz");
const answerIn = (box) => box.form.elements.namedItem(box.name).value.trim();
const boxes = [...sheet.querySelectorAll(".part input:enabled")];
const storageKey = `unsaved ${sheet.dataset.code}`;
const TYPING_PAUSE = 400;
const RETRY_PAUSE = 4000;

const unsaved = new Map();
let timer;
let sending = false;

function show(element, text, urgent = false) {
  if (urgent && !element.classList.contains("urgent")) byId("alert").textContent = text;
  element.textContent = text;
  element.classList.toggle("urgent", urgent);
}

// What the server has not yet taken is kept in the tab, so a reload loses nothing even with no connection.
function remember() {
  try {
    sessionStorage.setItem(storageKey, JSON.stringify([...unsaved]));
  } catch {
    // A frame may have no storage. The server's draft still holds all but the last moment.
  }
}

function restore() {
  let kept;
  try {
    kept = new Map(JSON.parse(sessionStorage.getItem(storageKey)));
  } catch {
    return;
  }
  // What the page already shows has arrived after all, as with a submission that overtook its draft.
  const isMissing = (box) => kept.has(box.name) && kept.get(box.name).trim() !== answerIn(box);
  for (const box of boxes.filter(isMissing)) {
    if (box.type === "radio") box.checked = box.value === kept.get(box.name);
    else box.value = kept.get(box.name);
    unsaved.set(box.name, kept.get(box.name));
  }
  remember();
}

function saveAfter(pause) {
  clearTimeout(timer);
  timer = setTimeout(save, pause);
}

async function save() {
  if (sending || !unsaved.size) return;
  sending = true;
  const sent = new Map(unsaved);
  try {
    const response = await fetch(sheet.dataset.draft, {
      method: "POST",
      body: new URLSearchParams([["csrf", sheet.dataset.csrf], ...sent]),
      keepalive: true,
      signal: AbortSignal.timeout?.(15000),
    });
    const reply = await response.json();
    if (response.status >= 500) throw new Error(reply.error);
    if (!response.ok) return show(byId("saving"), reply.error, true);
    for (const [name, text] of sent) {
      if (unsaved.get(name) !== text) continue;
      unsaved.delete(name);
      showReading(name, reply.readings[name]);
    }
    remember();
    if (unsaved.size) saveAfter(TYPING_PAUSE);
    else show(byId("saving"), quiz ? "Draft saved, not submitted" : "Draft saved");
  } catch {
    show(byId("saving"), "Not saved yet. Keep this page open: trying again.", true);
    saveAfter(RETRY_PAUSE);
  } finally {
    sending = false;
  }
}

function showReading(name, reading) {
  const line = byId(`reading-${name}`);
  if (!line || !reading) return;
  line.textContent = reading.readable ? `Read as ${reading.text}` : reading.text;
  line.classList.toggle("unreadable", !reading.readable);
  byId(`answer-${name}`).setAttribute("aria-invalid", !reading.readable && reading.text !== "");
}

const labelsOf = (some) => [...new Set(some.map((box) => box.closest(".part").dataset.label))];
const blanks = () => labelsOf(boxes.filter((box) => !answerIn(box)));

function showProgress() {
  const total = labelsOf(boxes).length;
  if (quiz) byId("progress").textContent = `${total - blanks().length} of ${total} answered`;
}

function onInput({ target: box }) {
  const part = box.closest(".part");
  part.className = "part"; // a mark was for what stood here before
  part.querySelector(".verdict")?.remove();
  unsaved.set(box.name, box.value);
  remember();
  showProgress();
  if (!byId("saving").classList.contains("urgent")) show(byId("saving"), "Saving…");
  saveAfter(TYPING_PAUSE);
}

// Enter goes on to the next part. It must never use an attempt.
function onKey(event) {
  if (event.key !== "Enter" || event.isComposing) return;
  const box = event.target;
  const next = boxes.slice(boxes.indexOf(box)).find((each) => each.name !== box.name && each.form === box.form);
  if (!next && !quiz) return;
  event.preventDefault();
  (next ?? byId("hand-in")).focus();
}

function guardSubmit() {
  const dialog = byId("confirm");
  quiz.addEventListener("submit", (event) => {
    const unread = labelsOf(boxes.filter((box) => box.getAttribute("aria-invalid") === "true" && box.value.trim()));
    const doubts = [["Not answered", blanks()], ["Cannot be read", unread]].filter(([, labels]) => labels.length);
    if (!doubts.length || !dialog.showModal) return;
    event.preventDefault();
    byId("confirm-text").textContent = doubts.map(([why, labels]) => `${why}: ${labels.join(", ")}.`).join(" ");
    dialog.returnValue = "";
    dialog.showModal();
  });
  dialog.addEventListener("close", () => dialog.returnValue === "yes" && quiz.submit());
}

// Counted from the server's figure, since the student's own clock may be wrong.
function countDown(clock) {
  const end = Date.now() + 1000 * Number(clock.dataset.seconds);
  const tick = () => {
    const left = Math.floor((end - Date.now()) / 1000);
    const minutes = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    if (left < 3600) show(clock, left < 0 ? "The deadline has passed" : `${minutes} left to submit`, left <= 300);
  };
  tick();
  setInterval(tick, 1000);
}

restore();
for (const box of boxes) {
  box.addEventListener("input", onInput);
  box.addEventListener("change", save);
  box.addEventListener("keydown", onKey);
}
document.addEventListener("visibilitychange", save);
if (quiz) guardSubmit();
if (byId("clock")?.dataset.seconds) countDown(byId("clock"));
showProgress();
save();
