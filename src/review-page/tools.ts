import type { ReviewPage } from '../core/review/review-data';
import { make, placeOn } from './dom';

/** The words that a text covers, wherever it occurs on a page. */
function matchesOn({ words }: ReviewPage, wanted: string): ReviewPage['words'][] {
  let all = '';
  const ends = words.map(([word]) => {
    all += `${word.toLowerCase()} `;
    return all.length - 1;
  });
  const matches = [];
  for (let at = all.indexOf(wanted); at >= 0; at = all.indexOf(wanted, at + wanted.length)) {
    matches.push(
      words.filter(
        ([word], index) =>
          (ends[index] ?? 0) > at && (ends[index] ?? 0) - word.length < at + wanted.length,
      ),
    );
  }
  return matches;
}

export function finder(pages: readonly ReviewPage[]): HTMLElement {
  let found: HTMLElement[][] = [];
  let current = 0;
  const count = make('output');
  const input = make('input', { type: 'search', placeholder: 'Find text', ariaLabel: 'Find text' });

  function show(index: number): void {
    current = index % (found.length || 1);
    found.forEach((marks, at) =>
      marks.forEach((mark) => mark.classList.toggle('current', at === current)),
    );
    found[current]?.[0]?.scrollIntoView({ block: 'center', inline: 'center' });
    const outcome = found.length ? `${current + 1} of ${found.length}` : 'Not found';
    count.value = input.value.trim() ? outcome : '';
  }

  input.oninput = () => {
    for (const mark of found.flat()) mark.remove();
    const wanted = input.value.trim().toLowerCase().replace(/\s+/g, ' ');
    found = (wanted ? pages : []).flatMap((page) =>
      matchesOn(page, wanted).map((words) =>
        words.map(([, ...area]) => placeOn(page, make('i', { className: 'found' }), ...area)),
      ),
    );
    show(0);
  };
  input.onkeydown = ({ key }) => key === 'Enter' && show(current + 1);
  return make('span', {}, input, count);
}

const PIXELS_PER_PEL = 96 / 240;

/** It starts with the widest page in view, or a front and its back where there is room for both. */
export function zoomer(pages: readonly ReviewPage[], room: number): HTMLElement {
  const widest = Math.max(1, ...pages.map(({ width }) => width * PIXELS_PER_PEL));
  const fitting = Math.min(1, (room - 56) / (room > 1.4 * widest ? 2 * widest + 16 : widest));
  const shown = make('output', { ariaLabel: 'Zoom' });
  let zoom = 1;

  function set(wanted: number): void {
    zoom = Math.max(0.2, Math.min(4, wanted));
    document.body.style.setProperty('--zoom', String(zoom));
    shown.value = `${Math.round(zoom * 100)}%`;
  }

  set(fitting);
  return make(
    'span',
    {},
    make('button', { ariaLabel: 'Zoom out', onclick: () => set(zoom / 1.25) }, '−'),
    shown,
    make('button', { ariaLabel: 'Zoom in', onclick: () => set(zoom * 1.25) }, '+'),
    make('button', { onclick: () => set(zoom === 1 ? fitting : 1) }, 'True size'),
    make('button', { onclick: () => print() }, 'Print'),
  );
}
