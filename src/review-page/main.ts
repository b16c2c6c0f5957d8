import { safeFileName } from '../core/base/file-names';
import type { CommentFile, ReviewData } from '../core/review/review-data';
import { commentList } from './comments';
import { byId, make } from './dom';
import type { Draft } from './draft';
import { changeReviewer, keepDraft, newDraft, storedDraft } from './draft';
import { finder, zoomer } from './tools';

const data = JSON.parse(byId('data').textContent) as ReviewData;
const draft = storedDraft(data);
const status = make('p', { role: 'status' });

function keep(): void {
  status.textContent = keepDraft(data, draft)
    ? ''
    : 'This browser cannot keep your comments. Save them before you close it.';
}

function save(event: Event): void {
  event.preventDefault();
  const { project, form, checksum } = data;
  const { id, reviewer, verdict = 'changes' } = draft;
  const comments = draft.comments.filter(({ text }) => text.trim());
  const file: CommentFile = {
    format: 'pelform-comments',
    version: 1,
    project,
    form,
    checksum,
    id,
    reviewer: reviewer.trim(),
    verdict,
    at: new Date().toISOString(),
    comments,
  };
  const download = safeFileName(`${form} comments from ${file.reviewer}.json`);
  make('a', {
    download,
    href: URL.createObjectURL(
      new Blob([JSON.stringify(file, null, 2)], { type: 'application/json' }),
    ),
  }).click();
  status.textContent = `Saved as “${download}” among your downloads. Send that file to the designer.`;
}

function choice(verdict: CommentFile['verdict'], label: string): HTMLElement {
  const onchange = (): void => {
    draft.verdict = verdict;
    keep();
  };
  return make(
    'label',
    {},
    make('input', {
      type: 'radio',
      name: 'verdict',
      required: true,
      checked: draft.verdict === verdict,
      onchange,
    }),
    label,
  );
}

function reviewerButton(label: string, next: Draft): HTMLElement {
  function onclick(): void {
    changeReviewer(draft, next);
    showReview();
  }
  return make('button', { className: 'link', type: 'button', onclick }, label);
}

/** Several people may review at one computer, and each has comments and a decision of their own. */
function reviewerButtons(): HTMLElement {
  const others = (draft.others ?? []).map((other) =>
    reviewerButton(`Go back to the review of ${other.reviewer || 'someone with no name'}`, other),
  );
  const buttons = [reviewerButton('Start another person’s review', newDraft()), ...others];
  return make('div', {}, ...buttons.map((button) => make('div', {}, button)));
}

function showReview(): void {
  const name = make('input', {
    value: draft.reviewer,
    required: true,
    pattern: '.*\\S.*',
    autocomplete: 'name',
  });
  name.oninput = () => {
    draft.reviewer = name.value;
    keep();
  };
  byId('review').replaceChildren(
    make('h2', {}, 'Your review'),
    make('p', {}, 'Click or tap any place on a page to comment on it.'),
    commentList(data, draft, keep),
    make(
      'form',
      { onsubmit: save },
      make('label', {}, 'Your name', name),
      make(
        'fieldset',
        {},
        make('legend', {}, 'Your decision'),
        choice('approved', 'I approve this form'),
        choice('changes', 'It needs changes'),
      ),
      make('button', { className: 'main' }, 'Save my review'),
      status,
      reviewerButtons(),
    ),
  );
}

showReview();
byId('tools').append(
  finder(data.pages),
  zoomer(data.pages, document.querySelector('main')?.clientWidth ?? innerWidth),
);
