// Runs in the browser. It keeps a watched page up to date, and shows the values of the point under the pointer.

const POLL_MS = 1000;

const [run, lost, tip] = ["run", "lost", "tip"].map((id) => document.getElementById(id));

async function refresh() {
  try {
    const response = await fetch(`view?after=${encodeURIComponent(run.dataset.version)}`);
    if (response.status === 200) {
      const { version, markup } = await response.json();
      run.innerHTML = markup;
      run.dataset.version = version;
    }
    lost.hidden = response.ok;
  } catch {
    lost.hidden = false;
  }
}

async function follow() {
  if (!document.hidden) await refresh();
  setTimeout(follow, POLL_MS);
}

document.addEventListener("pointermove", ({ clientX, clientY }) => {
  const circles = document.elementsFromPoint(clientX, clientY).filter((element) => element.dataset.values);
  const distance = (circle) => {
    const { x, y, width, height } = circle.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  const least = Math.min(...circles.map(distance));
  // Where curves meet, each has its say.
  tip.textContent = circles.filter((circle) => distance(circle) < least + 1).map(({ dataset }) => dataset.values).join(
    "\n\n",
  );
  tip.hidden = circles.length === 0;
  tip.style.left = `${Math.max(0, Math.min(clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.max(0, Math.min(clientY + 14, innerHeight - tip.offsetHeight))}px`;
});

setTimeout(follow, POLL_MS);
