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
  const size = `--width:${inches(width)};--height:${inches(height)}`;
  const label = `Page ${number}, the ${side} of its sheet`;
  const picture = `<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}">${svg}</svg>`;
  const text = escapeMarkup(words.map(([word]) => word).join(' ')) || 'This side is blank.';
  const details = `<details><summary>Its text</summary><p>${text}</p></details>`;
  return `<figure class="${sizeName(page)}" style="${size}">
<div class="paper" id="page-${number}">${picture}</div>
<figcaption><b>Page ${number}, ${side}</b>${details}</figcaption>
</figure>`;
}

const note = (summary: string, texts: readonly string[]): string =>
  `<details class="note"><summary>${summary}</summary>${list(texts)}</details>`;

function example({ reasons, sides }: ShownSheet, index: number): string {
  const id = `sheet-${index}`;
  const why = note(`<h2 id="${id}">Example ${index + 1}</h2> Why this one?`, reasons);
  const sheet = `<div class="sheet">${sides.map(figure).join('')}</div>`;
  return `<section aria-labelledby="${id}">${why}${sheet}</section>`;
}

function changesSection({ changes }: Contents): string {
  if (!changes) return '';
  const heading = '<h2 id="changes">Changes since the last review</h2>';
  const items = list(changes.length ? changes : ['Nothing that prints has changed.']);
  return `<section class="note" aria-labelledby="changes">${heading}${items}</section>`;
}

function answersSection({ project }: Contents): string {
  const answered = project.reviews.flatMap(({ reviewer, comments }) =>
    comments
      .filter(({ replies, isResolved }) => replies.length || isResolved)
      .map(({ text, replies, isResolved }) => {
        const said = replies.map((reply) => `Reply: “${reply}” `).join('');
        return `${reviewer}: “${text}” ${said}${isResolved ? 'Done.' : ''}`;
      }),
  );
  return answered.length ? note('Answers to earlier comments', answered) : '';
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
  // So that nothing in it can close its script element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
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
${changesSection(contents)}${answersSection(contents)}
${sheets.map(example).join('\n')}
</main>
<aside id="review" aria-label="Your review"></aside>
<svg class="shared" aria-hidden="true">${shared.svg}</svg>
<script type="application/json" id="data">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}
