import type { PinnedComment } from '../core/project/model';
import type { ReviewData, ReviewPage } from '../core/review/review-data';
import { make, paperOf, placeOn } from './dom';
import { randomId, type Draft } from './draft';

/** How far from a part of the form a pin may be and still be on it. */
const REACH = 15;

function pinnedAt({ number, parts }: ReviewPage, x: number, y: number): PinnedComment {
  const [under] = parts
    .filter(
      ([, left, top, width, height]) =>
        x > left - REACH && y > top - REACH && x < left + width + REACH && y < top + height + REACH,
    )
    .sort((a, b) => a[3] * a[4] - b[3] * b[4]);
  return {
    id: randomId(),
    text: '',
    page: number,
    x,
    y,
    on: under && { id: under[0], x: x - under[1], y: y - under[2] },
  };
}

/** The list of comments, and their pins on the pages. */
export function commentList(
  { pages }: ReviewData,
  draft: Draft,
  onChange: () => void,
): HTMLElement {
  const list = make('ol');

  function entry(comment: PinnedComment, index: number): HTMLElement {
    const label = `Comment ${index + 1}, on page ${comment.page}`;
    const text = make('textarea', {
      value: comment.text,
      ariaLabel: label,
      rows: 2,
      placeholder: 'What should change here?',
    });
    const pin = make(
      'button',
      { className: 'pin', ariaLabel: `Go to comment ${index + 1}`, onclick: () => text.focus() },
      String(index + 1),
    );
    const page = pages.find(({ number }) => number === comment.page);
    if (page) placeOn(page, pin, comment.x, comment.y);
    text.oninput = () => {
      comment.text = text.value;
      onChange();
    };
    const show = make(
      'button',
      {
        className: 'link',
        onclick: () => pin.scrollIntoView({ block: 'center', inline: 'center' }),
      },
      label,
    );
    const remove = make(
      'button',
      {
        className: 'link',
        ariaLabel: `Delete comment ${index + 1}`,
        onclick: () => change(draft.comments.toSpliced(index, 1)),
      },
      'Delete',
    );
    return make('li', {}, make('div', {}, show, remove), text);
  }

  function change(comments: PinnedComment[]): void {
    draft.comments = comments;
    for (const pin of document.querySelectorAll('.pin')) pin.remove();
    list.replaceChildren(...comments.map(entry));
    onChange();
  }

  function add(page: ReviewPage, x: number, y: number): void {
    // A pin that nothing was written for was put in the wrong place.
    change([
      ...draft.comments.filter(({ text }) => text.trim()),
      pinnedAt(page, Math.round(x), Math.round(y)),
    ]);
    list.lastElementChild?.querySelector('textarea')?.focus();
  }

  for (const page of pages) {
    const paper = paperOf(page.number);
    paper.onclick = ({ target, clientX, clientY }) => {
      const { left, top, width } = paper.getBoundingClientRect();
      if (!(target instanceof HTMLButtonElement)) {
        add(page, ((clientX - left) * page.width) / width, ((clientY - top) * page.width) / width);
      }
    };
    paper.nextElementSibling?.querySelector('.link')?.remove();
    paper.nextElementSibling?.append(
      make(
        'button',
        { className: 'link', onclick: () => add(page, 90, 90) },
        `Comment on page ${page.number}`,
      ),
    );
  }
  change(draft.comments);
  return list;
}
