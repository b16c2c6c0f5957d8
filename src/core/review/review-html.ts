import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64 } from '../base/bytes';
import { PELS_PER_INCH } from '../base/lengths';
import { escapeMarkup } from '../output/svg';
import type { Project } from '../project/model';
import type { ReviewData, ReviewPage } from './review-data';

/** The review page's own script and styles, bundled. */
export interface PageAssets {
  script: string;
  css: string;
}

export interface ShownSheet {
  reasons: string[];
  sides: { page: ReviewPage; side: 'front' | 'back'; svg: string }[];
}

interface Contents {
  project: Project;
  checksum: string;
  sheets: ShownSheet[];
  /** Of the whole sample. */
  sides: number;
  changes?: string[];
  isMasked: boolean;
  shared: { svg: string; css: string };
}

const list = (texts: readonly string[]): string =>
  `<ul>${texts.map((text) => `<li>${escapeMarkup(text)}</li>`).join('')}</ul>`;
const inches = (pels: number): string => `${pels / PELS_PER_INCH}in`;
const sizeName = ({ width, height }: ReviewPage): string =>
  `size-${Math.round(width)}-${Math.round(height)}`;

function figure({ page, side, svg }: ShownSheet['sides'][number]): string {
  const { number, width, height, words } = page;
  return `<figure class="${sizeName(page)}" style="--width:${inches(width)};--height:${inches(height)}">
<div class="paper" id="page-${number}"><svg viewBox="0 0 ${width} ${height}" role="img" aria-label="Page ${number}, the ${side} of its sheet">${svg}</svg></div>
<figcaption><b>Page ${number}, ${side}</b><details><summary>Its text</summary><p>${escapeMarkup(words.map(([word]) => word).join(' ')) || 'This side is blank.'}</p></details></figcaption>
</figure>`;
}

function history({ project, changes }: Contents): string {
  const answered = project.reviews.flatMap(({ reviewer, comments }) =>
    comments
      .filter(({ replies, isResolved }) => replies.length || isResolved)
      .map(
        ({ text, replies, isResolved }) =>
          `${reviewer}: “${text}” ` +
          `${replies.map((reply) => `Reply: “${reply}” `).join('')}${isResolved ? 'Done.' : ''}`,
      ),
  );
  return [
    changes
      ? '<section class="note" aria-labelledby="changes"><h2 id="changes">Changes since the ' +
        'last ' +
        `review</h2>${list(changes.length ? changes : ['Nothing that prints has changed.'])}</section>`
      : '',
    answered.length
      ? '<details class="note"><summary>Answers to earlier ' +
        `comments</summary>${list(answered)}</details>`
      : '',
  ].join('');
}

export function reviewHtml(contents: Contents, { script, css }: PageAssets): string {
  const { project, checksum, sheets, sides, isMasked, shared } = contents;
  const pages = sheets.flatMap((sheet) => sheet.sides.map(({ page }) => page));
  const data: ReviewData = { project: project.id, form: project.name, checksum, pages };
  const title = escapeMarkup(`${project.name} ${project.title}`.trim());
  const sizes = new Set(
    pages.map(
      (page) =>
        `@page ${sizeName(page)}{size:${inches(page.width)} ` +
        `${inches(page.height)};margin:0}.${sizeName(page)}{page:${sizeName(page)}}`,
    ),
  );
  const policy =
    `default-src 'none'; script-src ` +
    `'sha256-${toBase64(sha256(new TextEncoder().encode(script)))}'; ` +
    `style-src 'unsafe-inline'; img-src data:; font-src data:`;
  const about = [
    sides > pages.length
      ? `These ${pages.length} pages were picked from ` +
        `${sides.toLocaleString('en')} to show every kind of page.`
      : 'These are the pages as they will print.',
    isMasked && sides ? 'Letters and digits in people’s data are scrambled for privacy.' : '',
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Review of ${title}</title>
<style>${css}${shared.css}${[...sizes].join('')}</style>
</head>
<body>
<header><h1>${title}</h1><div id="tools"></div></header>
<main tabindex="0" aria-label="The pages">
<p class="note">${about.join(' ')}</p>
<noscript><p class="note">To comment or approve, save this file and open it in a web browser.</p></noscript>
${history(contents)}
${sheets.map(({ reasons, sides: own }, index) => `<section aria-labelledby="sheet-${index}"><details class="note"><summary><h2 ` + `id="sheet-${index}">Example ${index + 1}</h2> Why this ` + `one?</summary>${list(reasons)}</details><div ` + `class="sheet">${own.map(figure).join('')}</div></section>`).join('\n')}
</main>
<aside id="review" aria-label="Your review"></aside>
<svg class="shared" aria-hidden="true">${shared.svg}</svg>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
