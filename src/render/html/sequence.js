// Adds the controls that step through each sequence diagram. Without this, every step shows.
const diagrams = [...document.querySelectorAll(".sequence")].map((figure) => {
  const steps = [...figure.querySelectorAll("li")];
  const nav = document.createElement("nav");
  const status = document.createElement("output");
  let current = null; // the number of steps shown, or null when nobody is stepping

  const show = (count) => {
    current = count === null ? null : Math.max(0, Math.min(count, steps.length));
    steps.forEach((step, i) => {
      step.classList.toggle("current", i + 1 === current);
      step.classList.toggle("later", current !== null && i >= current);
    });
    status.value = current === null ? "Step through with ← and →" : `Step ${current} of ${steps.length}`;
    back.ariaDisabled = current === 0;
    next.ariaDisabled = current === steps.length;
    all.ariaDisabled = current === null;
    if (current !== null) steps[Math.max(current - 1, 0)]?.scrollIntoView({ block: "nearest" });
  };
  const keys = {
    ArrowLeft: () => show((current ?? steps.length) - 1),
    ArrowRight: () => show((current ?? 0) + 1),
    Escape: () => show(null),
  };
  const button = (textContent, onclick) =>
    nav.appendChild(Object.assign(document.createElement("button"), { textContent, onclick }));
  const back = button("← Back", keys.ArrowLeft);
  const next = button("Next →", keys.ArrowRight);
  const all = button("Show all", keys.Escape);
  nav.append(status);
  figure.querySelector("header").prepend(nav);
  show(null);
  return { figure, keys };
});

// The keys go to the diagram last used while it is in sight, or else to the one most in sight.
let active = null;
const inSight = ({ figure }) => {
  const { top, bottom } = figure.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
};
for (const diagram of diagrams) diagram.figure.addEventListener("click", () => (active = diagram));
addEventListener("wheel", () => (active = null), { passive: true });
addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (!(event.key in diagrams[0].keys)) return void (active = null);
  if (!active || inSight(active) <= 0) active = diagrams.reduce((a, b) => (inSight(b) > inSight(a) ? b : a));
  event.preventDefault();
  active.keys[event.key]();
});
