// The script that runs in the browser, on every page of `lexc serve`.

const POLL_MS = 500;

/** The fill of the name in focus in a hierarchy: `HIGHLIGHT` of render/svg.ts. */
const FOCUS_FILL = '#ffe28a';

/** The number of the server's latest build; undefined while the server cannot be reached. */
async function latestBuild(): Promise<string | undefined> {
  try {
    return await (await fetch('/build')).text();
  } catch {
    return undefined;
  }
}

/** Polls instead of keeping a connection open, since a browser allows only six to one server, for all its tabs. */
async function reloadAfterNextBuild(): Promise<void> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const build = document.hidden ? undefined : await latestBuild();
    if (build !== undefined && build !== document.documentElement.dataset.build) return location.reload();
  }
}

/** Keeps in the history entry which parts are unfolded, so that they stay so after a reload. */
function preserveFolds(): void {
  const folds = [...document.querySelectorAll('details')];
  const saved: unknown = history.state;
  if (Array.isArray(saved) && saved.length === folds.length)
    for (const [index, fold] of folds.entries()) fold.open = saved[index] === true;

  const save = (): void => {
    const states = folds.map(({ open }) => open);
    history.replaceState(states, '');
  };
  // Many parts may toggle at once, and browsers limit how often the history may be written.
  let timer: number | undefined;
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save);
  };
  // This event does not bubble, so it has to be captured.
  document.addEventListener('toggle', saveSoon, { capture: true });
}

/** Unfolds a shared node and all that encloses it, and scrolls to it. */
function reveal(node: Element): void {
  for (let outer: Element | null = node; outer; outer = outer.parentElement)
    if (outer instanceof HTMLDetailsElement) outer.open = true;
  node.querySelector('details')?.setAttribute('open', '');
  node.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** Pointing at the tag of a shared node lights up all its tags in that matrix. A click goes to the node's content. */
function activateTag(tag: HTMLElement): void {
  const matrix = tag.closest('.avm')!;
  const light = (isOn: boolean): void => {
    for (const each of matrix.querySelectorAll(`[data-tag="${tag.dataset.tag}"]`)) each.classList.toggle('lit', isOn);
  };
  tag.addEventListener('mouseenter', () => light(true));
  tag.addEventListener('mouseleave', () => light(false));
  tag.addEventListener('click', () => reveal(matrix.querySelector(`[data-node="${tag.dataset.tag}"]`)!));
}

/** The marks of the same alternative in a matrix, and those of the alternatives inside which its choice stands. */
function marksGoingWith(mark: HTMLElement): HTMLElement[] {
  const matrix = mark.closest('.avm')!;
  const found: HTMLElement[] = [];
  for (let name = mark.dataset.mark; name;) {
    const same = [...matrix.querySelectorAll<HTMLElement>(`[data-mark="${name}"]`)];
    found.push(...same);
    name = same[0]?.dataset.within;
  }
  return found;
}

/** Lights up what goes with the mark that the pointer or the focus has last come to. */
function activateMarks(): void {
  let lit: HTMLElement[] = [];
  const lightFor = (...candidates: (EventTarget | null)[]): void => {
    const mark = candidates.find((each): each is HTMLElement => each instanceof HTMLElement && each.matches('.mark'));
    for (const each of lit) each.classList.remove('lit');
    lit = mark ? marksGoingWith(mark) : [];
    for (const each of lit) each.classList.add('lit');
  };
  document.addEventListener('mouseover', ({ target }) => lightFor(target, document.activeElement));
  document.addEventListener('focusin', ({ target }) => lightFor(target));
  document.addEventListener('focusout', () => lightFor());
}

preserveFolds();
activateMarks();
document.querySelectorAll<HTMLElement>('.tag').forEach(activateTag);
// A hierarchy that is wider than the window is scrolled to the name in focus.
document.querySelector(`.picture [fill="${FOCUS_FILL}"]`)?.scrollIntoView({ block: 'nearest', inline: 'center' });
await reloadAfterNextBuild();

export {};
