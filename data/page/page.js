"use strict";
// Builds the stepping view over the plain document. src/write/html.h describes the frames.
(() => {
  const PLACES = ["side", "main", "stage", "extra"];
  const PLAY_MILLISECONDS = 1500, ADDRESS_MILLISECONDS = 300;
  const SMALLEST_SCALE = 0.6, LARGEST_SCALE = 1.4;
  const byId = (id) => document.getElementById(id);
  const body = document.body, slider = byId("slider"), pages = byId("pages");
  const stops = []; // each {section, bench, step}; a stop with no step shows prose or a result
  let position = 0, player = null, addressing = null;

  function add(parent, tag, className = "") {
    return parent.appendChild(Object.assign(document.createElement(tag), { className }));
  }

  // The title of a pane gives it the room of all the panes, and takes that back.
  function zoomButton(caption) {
    const button = add(caption, "button");
    button.setAttribute("aria-pressed", false);
    button.addEventListener("click", (event) => {
      button.setAttribute("aria-pressed", caption.parentNode.classList.toggle("zoomed"));
      if (event.detail) button.blur(); // after a click, Space still steps
      go(position);
    });
    return button;
  }

  function makeBench(section, data) {
    const root = add(section, "div", "bench");
    const panes = add(root, "div", "panes"), trace = add(root, "div", "trace");
    data.boards.sort((a, b) => PLACES.indexOf(a.place) - PLACES.indexOf(b.place));
    for (const board of data.boards) {
      board.figure = add(board.place === "stage" ? trace : panes, "figure", board.place);
      const caption = add(board.figure, "figcaption");
      (board.place === "stage" ? caption : zoomButton(caption)).textContent = board.title;
      board.view = add(board.figure, "div");
    }
    const steps = [];
    let phase = "";
    for (const line of section.querySelectorAll(".solution > h2, .solution > .step")) {
      if (line.matches("h2")) phase = line.textContent;
      else steps.push({ phase, text: line.textContent });
    }
    const heading = add(trace, "h2"), earlier = add(trace, "p", "earlier"), sentence = add(trace, "p", "sentence");
    sentence.setAttribute("aria-live", "polite");
    return { ...data, panes, steps, heading, earlier, sentence };
  }

  function frameAt(frames, step) {
    let low = 0, high = frames.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (frames[middle][0] <= step) low = middle;
      else high = middle - 1;
    }
    return frames[low];
  }

  function focusOf(view) {
    const marks = (role) => [...view.querySelectorAll(`.${role}`)];
    const strongest = ["fault", "result", "reason"].map(marks).find((found) => found.length) || [];
    return strongest.pop() || view.querySelector(".log tr:last-child");
  }

  function scrollTo(view, target) {
    const outer = view.getBoundingClientRect(), inner = target.getBoundingClientRect();
    const heads = view.querySelector(":scope > .grid th")?.getBoundingClientRect() || { width: 0, height: 0 };
    if (inner.top < outer.top + heads.height || inner.bottom > outer.bottom)
      view.scrollTop += inner.top - outer.top - Math.max(0, (outer.height - inner.height) / 2);
    if (!target.matches("th:first-child") && (inner.left < outer.left + heads.width || inner.right > outer.right))
      view.scrollLeft += inner.left - outer.left - Math.max(heads.width, (outer.width - inner.width) / 2);
  }

  // A diagram shrinks to its pane while it stays legible, and scrolls beyond that.
  function fit(svg) {
    const { width, height } = svg.viewBox.baseVal;
    Object.assign(svg.style, {
      width: `${width * LARGEST_SCALE}px`,
      minWidth: `${width * SMALLEST_SCALE}px`,
      minHeight: `${height * SMALLEST_SCALE}px`,
    });
  }

  function showStep(bench, step) {
    bench.heading.textContent = bench.steps[step].phase;
    bench.heading.hidden = !bench.steps[step].phase;
    bench.earlier.textContent = step ? bench.steps[step - 1].text : "";
    bench.sentence.textContent = bench.steps[step].text;
    for (const board of bench.boards) {
      board.figure.hidden = step < board.from || step >= board.to;
      const frame = frameAt(board.frames, step);
      if (board.figure.hidden || frame === board.shown) continue;
      let html = "";
      for (let i = 1; i < frame.length; i += 2) html += bench.pieces.slice(frame[i], frame[i] + frame[i + 1]).join("");
      board.view.innerHTML = html;
      board.view.querySelectorAll("svg").forEach(fit);
      board.shown = frame;
    }
    let marked = null;
    for (const { figure, view, place } of bench.boards.filter((board) => !board.figure.hidden)) {
      view.tabIndex = view.scrollHeight > view.clientHeight + 1 || view.scrollWidth > view.clientWidth + 1 ? 0 : -1;
      const target = focusOf(view);
      if (target) scrollTo(view, target);
      if (target && place !== "stage" && (!marked || place === "main")) marked = figure;
    }
    if (marked) scrollTo(bench.panes, marked);
  }

  function go(wanted) {
    const before = stops[position];
    position = Math.max(0, Math.min(stops.length - 1, wanted));
    const { section, bench, step } = stops[position];
    before.section.classList.remove("current");
    section.classList.add("current");
    section.classList.toggle("at-step", step !== undefined);
    section.classList.toggle("under-way", step > 0);
    section.classList.toggle("at-result", Boolean(bench) && step === undefined);
    if (step !== undefined) showStep(bench, step);
    if (before.section !== section || before.step === undefined) section.parentNode.scrollTop = 0;
    slider.value = position + 1;
    byId("count").textContent = `${position + 1} / ${stops.length}`;
    pages.selectedIndex = [...pages.options].filter((option) => option.value <= position).length - 1;
    for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
    for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", position === stops.length - 1);
    if (position === stops.length - 1) play(false);
    // Browsers throttle a page that changes its address too often, as dragging the slider would.
    clearTimeout(addressing);
    addressing = setTimeout(setAddress, ADDRESS_MILLISECONDS);
  }

  function setAddress() {
    try {
      history.replaceState(null, "", `#${position + 1}`);
    } catch {
      // A sandboxed frame has no address of its own.
    }
  }

  function play(on) {
    clearInterval(player);
    if (on) showAll(false);
    player = on ? setInterval(() => go(position + 1), PLAY_MILLISECONDS) : null;
    byId("play").setAttribute("aria-pressed", on);
  }

  function showAll(on) {
    body.classList.toggle("stepping", !on);
    byId("all").setAttribute("aria-pressed", on);
  }

  function jump(wanted) {
    play(false);
    showAll(false);
    go(wanted);
  }

  const actions = {
    first: () => jump(0),
    back: () => jump(position - 1),
    next: () => jump(position + 1),
    last: () => jump(stops.length - 1),
    play: () => play(!player),
    all: () => {
      play(false);
      showAll(body.classList.contains("stepping"));
      go(position);
    },
  };
  // Letters go by the key's place, so that they work in any layout.
  const keys = {
    Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", " ": "next",
    End: "last", KeyP: "play", KeyA: "all",
  };

  function onKey(event) {
    const action = keys[event.key] || keys[event.code], target = event.target;
    if (!action || event.altKey || event.ctrlKey || event.metaKey || target === pages) return;
    if (event.key === " " && target.matches("button")) return;
    if (event.key.startsWith("Arrow") && target.matches("div:focus-visible") && target.scrollWidth > target.clientWidth)
      return;
    if (action !== "all" && !body.classList.contains("stepping")) return;
    event.preventDefault();
    actions[action]();
  }

  for (const section of document.querySelectorAll("section")) {
    const frames = section.querySelector("script");
    const bench = frames && makeBench(section, JSON.parse(frames.textContent));
    if (!section.matches(".continued")) pages.add(new Option(section.querySelector("h1").textContent, stops.length));
    for (let step = 0; bench && step < bench.count; step++) stops.push({ section, bench, step });
    if (!bench || section.querySelector(".outcome")) stops.push({ section, bench });
  }
  if (stops.length === 1 && !stops[0].bench) return;

  const addressed = () => (parseInt(location.hash.slice(1), 10) || 1) - 1;
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  slider.max = stops.length;
  slider.addEventListener("input", () => jump(slider.value - 1));
  pages.hidden = pages.length < 2;
  pages.addEventListener("change", () => jump(Number(pages.value)));
  document.addEventListener("keydown", onKey);
  window.addEventListener("hashchange", () => jump(addressed()));
  document.querySelector("nav").hidden = false;
  jump(addressed());
})();
