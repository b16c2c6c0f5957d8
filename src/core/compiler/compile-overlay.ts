import type { Mark } from '../afp/marks';
import { writeContent } from '../afp/modca/content';
import { cached } from '../base/collections';
import { InputError, Report, type Diagnostic } from '../base/diagnostics';
import { MAX_COORDINATE, PELS_PER_INCH } from '../base/lengths';
import { hasTooManyParts, MOST_PARTS, tooManyParts } from '../lowering/lower';
import { isDerived } from '../project/entities';
import type { Overlay, OverlayElement } from '../project/model';
import { checkText } from './check-text';
import { compileElement } from './compile-element';
import { checkUnique, type CompileSetting } from './context';

// An overlay to its object. An element is compiled again only when it has changed.

interface Remembered {
  key: unknown[];
  /** A diagnostic may name it. The marks are the same in a document's overlay for later sheets. */
  overlayName: string;
  marks: Mark[];
  diagnostics: Diagnostic[];
}

/** Elements are immutable, so one that an edit left alone need not be drawn again. */
const remembered = new WeakMap<OverlayElement, Remembered>();

interface Derived {
  element: OverlayElement;
  /** Its JSON. */
  text: string;
}

/** For each set of fonts, the latest element that lowering has made under each id. */
const derived = new WeakMap<object, Map<string, Derived>>();

/** Lowering makes a document's captions and table anew each time, mostly just as they were. */
function asBefore(element: OverlayElement, { fontsKey }: CompileSetting): OverlayElement {
  if (!isDerived(element.id)) return element;
  const latest = cached(derived, fontsKey, () => new Map<string, Derived>());
  const text = JSON.stringify(element);
  const known = latest.get(element.id);
  if (known?.text === text) return known.element;
  latest.set(element.id, { text, element });
  return element;
}

export function marksOfElement(
  given: OverlayElement,
  overlay: Overlay,
  setting: CompileSetting,
): Mark[] {
  const element = asBefore(given, setting);
  const key = [
    setting.fontsKey,
    setting.page,
    setting.printer,
    overlay.groups,
    overlay.width,
    overlay.height,
    overlay.orientation,
  ];
  let known = remembered.get(element);
  if (known?.diagnostics.length && known.overlayName !== overlay.name) known = undefined;
  if (!known?.key.every((part, index) => part === key[index])) {
    const report = new Report();
    const marks =
      report.attempt(() => compileElement(element, overlay, { ...setting, report }), {
        element: element.id,
      }) ?? [];
    const diagnostics = report.diagnostics.map((found) => ({
      ...found,
      place: { element: element.id, ...found.place },
    }));
    known = { key, overlayName: overlay.name, marks, diagnostics };
    remembered.set(element, known);
  }
  for (const diagnostic of known.diagnostics) setting.report.add(diagnostic);
  return known.marks;
}

/** A faulty element is reported and left out. */
export function compileOverlay(overlay: Overlay, setting: CompileSetting): Uint8Array {
  const { width, height } = overlay;
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_COORDINATE) {
    throw new InputError(
      'out-of-range',
      `An overlay's width and height must be from 1 to ${MAX_COORDINATE} pels.`,
    );
  }
  checkUnique(overlay.groups, 'groups', setting.report);
  if (hasTooManyParts(overlay)) throw tooManyParts();
  let count = 0;
  const marks = overlay.elements.flatMap((element) => {
    const own = marksOfElement(element, overlay, setting);
    count += own.length;
    if (count > MOST_PARTS) throw tooManyParts();
    return own;
  });
  for (const inner of overlay.groups.flatMap(({ elements }) => elements)) {
    checkText(inner, { overlay, fonts: setting.fonts }, setting.report);
  }
  // Asking for each font has it reported if it is unknown.
  for (const mark of marks) if (mark.kind === 'text') setting.fonts.typeface(mark.font);
  // The name inside has no prefix, as IBM's compiler writes it.
  return writeContent('BMO', overlay.name, { unitsPerInch: PELS_PER_INCH, width, height, marks });
}
