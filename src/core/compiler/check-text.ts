import { describeCharacter } from '../afp/code-page';
import { fontLabel, type FontReference } from '../afp/modca/font-map';
import { sameData, unique } from '../base/collections';
import type { Change, Diagnostic, Fix, Report } from '../base/diagnostics';
import { describeTraits } from '../fonts/catalogue';
import type { Fonts } from '../fonts/fonts';
import { lookAlikeOf } from '../fonts/look-alikes';
import { shippedLike } from '../fonts/looks';
import { isSimple, whyNotSimple } from '../fonts/scripts';
import { isShippedLetter } from '../fonts/shipped';
import { kindOf } from '../lowering/kinds';
import type { KindContext } from '../lowering/kinds/kind';
import { fontOfCharacter } from '../lowering/text/host-runs';
import { textHoldersOf, textsOf, withRuns } from '../lowering/text/texts';
import type { OverlayElement, Run } from '../project/model';

// What cannot print is an error, so nothing is delivered. The rest of the text is compiled all the
// same, so that the user sees it.

const MOST_NAMED = 6;

export const TEXT_FAULTS = ['missing-character', 'complex-script', 'text-overflow'];

const lackingIn = ({ text, font }: Run, fonts: Fonts): string[] =>
  unique(text.normalize('NFC')).filter((character) => !fontOfCharacter(character, font, fonts));

function fixOf(label: string, element: OverlayElement, change: (run: Run) => Run): Fix | undefined {
  const fresh = withRuns(element, change);
  const changes = Object.entries(fresh).flatMap(([key, value]): Change[] =>
    sameData(value, element[key as keyof OverlayElement])
      ? []
      : [{ id: element.id, path: [key], value }],
  );
  return changes.length ? { label, changes } : undefined;
}

function lookAlikeFix(element: OverlayElement, fonts: Fonts): Fix | undefined {
  return fixOf('Use look-alikes', element, (run) => {
    const has = (character: string): boolean =>
      Boolean(fontOfCharacter(character, run.font, fonts));
    const replaced = (own: string): string => (has(own) ? own : (lookAlikeOf(own, has) ?? own));
    return { ...run, text: [...run.text.normalize('NFC')].map(replaced).join('') };
  });
}

function otherFontFix(element: OverlayElement, font: FontReference, fonts: Fonts): Fix | undefined {
  const family = shippedLike(font).trueType?.split(' ')[0] ?? '';
  if (font.trueType?.startsWith(family)) return undefined;
  // The whole typeface changes, or one word would stand out from its neighbours.
  const { typeface } = fonts.typeface(font).traits;
  return fixOf(`Use ${family}, which has it`, element, (run) =>
    fonts.typeface(run.font).traits.typeface === typeface
      ? { ...run, font: shippedLike(run.font) }
      : run,
  );
}

function characterFaults(element: OverlayElement, fonts: Fonts): Diagnostic[] {
  const runs = textsOf(element).flatMap((text) => text.runs);
  const lacking = unique(runs.flatMap((run) => lackingIn(run, fonts)));
  const error = { severity: 'error', place: { element: element.id } } as const;
  const reasons = unique(lacking.filter((character) => !isSimple(character)).map(whyNotSimple));
  const faults = reasons.map((reason): Diagnostic => ({
    ...error,
    code: 'complex-script',
    message: `${reason}, which AFP text cannot do. Place these words as a picture instead.`,
  }));
  const missing = lacking.filter(isSimple);
  const { font } = runs.find((run) => lackingIn(run, fonts).some(isSimple)) ?? {};
  if (!font) return faults;
  const { traits } = fonts.typeface(font);
  const name = traits.known ? describeTraits(traits) : fontLabel(font);
  const more = missing.length > MOST_NAMED ? `, nor ${missing.length - MOST_NAMED} more` : '';
  const listed = missing.slice(0, MOST_NAMED).map(describeCharacter).join(', ');
  const [fix, otherFix] = [
    missing.every(isShippedLetter) ? otherFontFix(element, font, fonts) : undefined,
    lookAlikeFix(element, fonts),
  ].filter(Boolean);
  const message = `The font ${name} has no ${listed}${more}.`;
  const values = { characters: missing.join('') };
  return [...faults, { ...error, code: 'missing-character', message, values, fix, otherFix }];
}

function overflowFault(element: OverlayElement, context: KindContext): Diagnostic | undefined {
  const layouts = textHoldersOf(element).map(
    (holder) => kindOf(holder).text?.(holder, context).layout,
  );
  const place = { element: element.id };
  const lost = layouts[0]?.lostRows ?? 0;
  if (lost && element.kind === 'text') {
    const count = (element.columns?.count ?? 1) + 1;
    const columns = { count, gap: element.columns?.gap ?? 60 };
    const changes = [{ id: element.id, path: ['columns'], value: columns }];
    const message = `The text does not fit its frame: the last ${lost} of its lines do not print.`;
    const fix = count === 2 ? { label: 'Set it in two columns', changes } : undefined;
    return {
      code: 'text-overflow',
      severity: 'error',
      message,
      place,
      values: { lines: lost },
      fix,
    };
  }
  if (!layouts.some((layout) => layout?.spills)) return undefined;
  const message = 'Text is too large for its frame, and runs over the edge.';
  return { code: 'text-overflow', severity: 'warning', message, place };
}

/** IBM added the euro to its Latin-1 sets, and a host may still have the older ones. */
function hasDoubtfulEuro(element: OverlayElement, fonts: Fonts): boolean {
  const isBorrowed = ({ text, font }: Run): boolean =>
    text.includes('€') && ![font, undefined].includes(fontOfCharacter('€', font, fonts));
  return textsOf(element).some(({ runs }) => runs.some(isBorrowed));
}

export function checkText(element: OverlayElement, context: KindContext, report: Report): void {
  for (const fault of characterFaults(element, context.fonts)) report.add(fault);
  const overflow = overflowFault(element, context);
  if (overflow) report.add(overflow);
  if (!hasDoubtfulEuro(element, context.fonts)) return;
  const message = "IBM's older raster fonts have no euro sign. Make sure that the host's have one.";
  report.warn('euro-sign', message, { element: element.id });
}
