const POLL_MS = 500;

// Asking is cheaper than listening: a browser keeps only six connections to one server, for all its tabs.
async function reloadAfterBuild() {
  const build = document.hidden
    ? undefined
    : await fetch('/build').then(
        (answer) => answer.text(),
        () => undefined,
      );
  if (build !== undefined && build !== document.documentElement.dataset.build) location.reload();
  else setTimeout(reloadAfterBuild, POLL_MS);
}
setTimeout(reloadAfterBuild, POLL_MS);

// What was unfolded stays so over a reload.
const folds = [...document.querySelectorAll('details')];
if (history.state?.length === folds.length) folds.forEach((fold, index) => (fold.open = history.state[index]));
let saving;
document.addEventListener(
  'toggle',
  () => {
    clearTimeout(saving);
    saving = setTimeout(() =>
      history.replaceState(
        folds.map(({ open }) => open),
        '',
      ),
    );
  },
  true,
);

for (const tag of document.querySelectorAll('.tag')) {
  const find = (key) => tag.closest('.avm').querySelectorAll(`[data-${key}="${tag.dataset.tag}"]`);
  const light = (isOn) => () => find('tag').forEach((each) => each.classList.toggle('lit', isOn));
  tag.addEventListener('mouseenter', light(true));
  tag.addEventListener('mouseleave', light(false));
  tag.addEventListener('click', () => {
    const [node] = find('node');
    for (let outer = node; outer; outer = outer.parentElement) if (outer.matches('details')) outer.open = true;
    node.querySelector('details')?.setAttribute('open', '');
    node.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
}

// A wide hierarchy starts at the name in focus.
document.querySelector('.picture [fill="#ffe28a"]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
