// Runs in the browser. It keeps a watched page up to date, and shows the values of the point that is pointed at or tapped.

const { morphdom } = globalThis;

const POLL_MS = 1000;

/** How near to a point a finger must be, in pixels. A mouse must be on its circle. */
const REACH = 24;

const [run, lost, tip] = ["run", "lost", "tip"].map((id) => document.getElementById(id));

/** Where the user last pointed, while that still counts. */
let pointer;

function showValues() {
  const { x, y, isMouse } = pointer ?? {};
  // A mouse moves too often to measure the way to every point.
  const near = !pointer ? [] : isMouse ? document.elementsFromPoint(x, y) : [...run.querySelectorAll("[data-values]")];
  const points = near.filter(({ dataset }) => dataset.values).map((circle) => {
    const { left, top, width, height } = circle.getBoundingClientRect();
    return { values: circle.dataset.values, distance: Math.hypot(left + width / 2 - x, top + height / 2 - y) };
  }).filter(({ distance }) => distance <= REACH);
  const least = Math.min(...points.map(({ distance }) => distance));
  // Where curves meet, each has its say.
  tip.textContent = points.filter(({ distance }) => distance < least + 1).map(({ values }) => values).join("\n\n");
  tip.hidden = points.length === 0;
  tip.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.max(0, Math.min(y + 14, innerHeight - tip.offsetHeight))}px`;
}

function pointAt({ clientX, clientY, pointerType }) {
  pointer = { x: clientX, y: clientY, isMouse: pointerType === "mouse" };
  showValues();
}

/** Changes only what differs, so that the selection, the focus, each scroll and what is unfolded stay as they are. */
function update({ version, title, markup }) {
  const next = run.cloneNode();
  next.innerHTML = markup;
  morphdom(run, next, {
    childrenOnly: true,
    onBeforeElUpdated(old, fresh) {
      if (old.open) fresh.open = true;
      return !old.isEqualNode(fresh);
    },
  });
  run.dataset.version = version;
  document.title = document.querySelector("h1").textContent = title;
  showValues();
}

async function refresh() {
  try {
    const response = await fetch(`view?after=${encodeURIComponent(run.dataset.version)}`);
    if (response.status === 200) update(await response.json());
    lost.hidden = response.ok;
  } catch {
    lost.hidden = false;
  }
}

async function follow() {
  if (!document.hidden) await refresh();
  setTimeout(follow, POLL_MS);
}

for (const type of ["pointermove", "pointerdown"]) document.addEventListener(type, pointAt);
document.addEventListener("scroll", () => (pointer = undefined, showValues()), { capture: true });

setTimeout(follow, POLL_MS);
