"use strict";
// Whatever comes from the project is set as text, or goes into a frame that runs no script.

const SILENCE_MS = 7000; // the server speaks every two seconds
const LABELS = { current: "Up to date", compiling: "Compiling", wrong: "Error", broken: "Error", gone: "Disconnected" };
const GONE = "kingpost watch has stopped or does not answer. This page resumes when it is back.";
const one = (selector) => document.querySelector(selector);

let state = { phase: "compiling", message: "", notices: [], details: "" };
let connected = true;
let shown = null; // the frame in view
let loading = null; // the frame that will replace it
let watchdog;

function element(name, text, className = "") {
  return Object.assign(document.createElement(name), { textContent: text, className });
}

function drawStatus() {
  const waiting = state.phase === "current" && loading !== null;
  const phase = !connected ? "gone" : waiting ? "compiling" : state.phase;
  const stale = shown !== null && phase !== "current";
  document.body.dataset.phase = phase;
  document.body.dataset.status = phase === "current" ? state.status : "";
  one("#phase").textContent = LABELS[phase] + (stale ? ": the report below is out of date" : "");
  one("#message").textContent = !connected ? GONE : waiting ? "Showing the report" : state.message;
  one("#stamp").hidden = !stale;
  document.title = (stale ? "Out of date · " : "") + (shown?.contentDocument?.title || "Kingpost");
}

function drawNotices() {
  const items = state.notices.map(({ severity, place, message, source }) => {
    const item = element("li", "", severity);
    item.append(element("b", `${place}: ${severity}: `), message, source.trim() && element("pre", source));
    return item;
  });
  const counts = ["error", "warning"].flatMap((severity) => {
    const count = state.notices.filter((notice) => notice.severity === severity).length;
    return count ? `${count} ${severity}${count > 1 ? "s" : ""}` : [];
  });
  one("#notices ul").replaceChildren(...items);
  one("#notices summary").textContent = counts.join(", ");
  one("#notices").hidden = !items.length;
  one("#notices").open ||= state.phase === "wrong";
  one("#details pre").textContent = state.details;
  one("#details").hidden = !state.details;
}

// Measured from the last heading that the reader has passed, since the text above it may have grown.
function keepPlace(from, to) {
  const top = (heading) => heading.getBoundingClientRect().top;
  const passed = [...from.querySelectorAll("h1[id], h2[id], h3[id]")].findLast((heading) => top(heading) < 100);
  const again = passed && to.getElementById(passed.id);
  to.defaultView.scrollTo(from.defaultView.scrollX, again ? top(again) - top(passed) : from.defaultView.scrollY);
  to.querySelector("nav")?.scrollTo(0, from.querySelector("nav")?.scrollTop ?? 0);
}

function discard(frame) {
  if (frame) URL.revokeObjectURL(frame.src);
  frame?.remove();
}

function showReport(html) {
  discard(loading);
  loading = null;
  if (html === null) {
    discard(shown);
    shown = null;
    return;
  }
  const frame = (loading = element("iframe", "", "loading"));
  frame.title = "Report";
  frame.sandbox = "allow-same-origin allow-popups allow-popups-to-escape-sandbox";
  frame.src = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  frame.addEventListener("load", () => reveal(frame), { once: true });
  one("main").append(frame);
}

async function reveal(frame) {
  const report = frame.contentDocument;
  await Promise.allSettled([...report.fonts].map((font) => font.load()));
  if (frame !== loading) return;
  for (const link of report.querySelectorAll('a[href]:not([href^="#"])')) {
    Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
  }
  if (shown?.contentDocument) keepPlace(shown.contentDocument, report);
  discard(shown);
  [shown, loading] = [frame, null];
  frame.className = "";
  if (document.hasFocus()) frame.contentWindow.focus(); // so that the keys scroll it
  drawStatus();
}

function heard(alive) {
  connected = alive;
  clearTimeout(watchdog);
  if (alive) watchdog = setTimeout(heard, SILENCE_MS, false);
  drawStatus();
}

function listen() {
  const events = new EventSource("/events");
  events.addEventListener("message", (event) => {
    state = JSON.parse(event.data);
    if ("report" in state) showReport(state.report);
    drawNotices();
    heard(true);
  });
  events.addEventListener("alive", () => heard(true));
  events.addEventListener("error", () => {
    heard(false);
    if (events.readyState === EventSource.CLOSED) setTimeout(listen, 2000); // the browser has given up
  });
}

listen();
