import { PREFIXES } from '../afp/member-names';
import { cached } from '../base/collections';
import { contains, type Rect } from '../base/geometry';
import { describeLengths, type Unit } from '../base/length-text';
import { allOf, type Located } from './entities';
import { entityLabel } from './labels';
import type { Design, ElementOf, Entity, Overlay, OverlayElement } from './model';

// What tells a part from others of its kind, in the words of someone who knows no AFP.

const firstLine = ({ comment }: Entity): string | undefined => comment?.split('\n')[0];

function overlayRole(design: Design, member: string): string {
  const sides = (['front', 'back'] as const).filter((side) =>
    allOf(design, 'copyGroup').some(({ entity: { subgroups, nUp } }) => {
      const ofPages = nUp?.places.length ? nUp.places.filter((place) => place.side === side) : [];
      const placed = [...ofPages, ...(nUp && side === 'front' ? [nUp] : [])].flatMap(
        ({ overlays }) => overlays,
      );
      return (
        subgroups.some((own) => own[side].overlays.includes(member)) ||
        placed.some(({ name }) => name === member)
      );
    }),
  );
  if (sides.length === 2) return 'Both sides';
  if (!sides.length) return 'Overlay';
  return sides[0] === 'front' ? 'Front' : 'Back';
}

function memberRole(name: string): string {
  if (name.startsWith(PREFIXES.segment)) return 'Picture';
  return /^[XCT][0-9Z]|\.ttf$/.test(name) ? 'Font' : 'Resource';
}

/** The name that stands beside a resource's name on the host. */
export function plainNameOf(located: Located, design: Design): string | undefined {
  const own = firstLine(located.entity);
  switch (located.type) {
    case 'formDefinition':
      return own || 'Paper handling';
    case 'pageDefinition':
      return own || 'Placing of data';
    case 'copyGroup':
      return own || (located.entity.duplex === 'no' ? 'One-sided' : 'Two-sided');
    case 'pageFormat':
      return own || `Page ${located.siblings.indexOf(located.entity) + 1}`;
    case 'overlay':
      return own || overlayRole(design, entityLabel(located));
    case 'member':
      return memberRole(located.entity.name);
    default:
      return undefined;
  }
}

/** How far from a rule a text may stand and still be what the rule is for. */
const NEAR = 70;

const readingOrders = new WeakMap<Overlay['elements'], ElementOf<'text'>[]>();

/** Every shape of a sheet looks through them, so they are sorted once. */
function textsInReadingOrder({ elements }: Overlay): ElementOf<'text'>[] {
  return cached(readingOrders, elements, () =>
    elements.filter((element) => element.kind === 'text').sort((a, b) => a.y - b.y || a.x - b.x),
  );
}

function wordsAt(area: Rect, overlay: Overlay): string | undefined {
  const top = area.y;
  const first = textsInReadingOrder(overlay).find((text) => text.y >= top && contains(area, text));
  return first?.runs
    .map(({ text }) => text)
    .join('')
    .trim()
    .split('\n')[0];
}

/** For a shape that has no words of its own: its size, and the text that is in it or beside it. */
export function shapeDetail(
  element: OverlayElement,
  overlay: Overlay,
  unit: Unit,
): string | undefined {
  const joined = (words: string | undefined, size: string): string =>
    words ? `“${words}”, ${size}` : size;
  if (element.comment) return undefined;
  switch (element.kind) {
    case 'rule': {
      const { x, y, length, direction } = element;
      const words =
        direction === 'across'
          ? wordsAt({ x: x - NEAR, y: y - NEAR, width: length + NEAR, height: 2 * NEAR }, overlay)
          : undefined;
      return joined(words, `${describeLengths([length], unit)} ${direction}`);
    }
    case 'box':
      return element.text
        ? undefined
        : joined(wordsAt(element, overlay), describeLengths([element.width, element.height], unit));
    case 'circle':
      return describeLengths([2 * element.radius], unit);
    case 'comb':
      return joined(
        wordsAt(
          {
            ...element,
            y: element.y - NEAR,
            width: element.cells * element.cellWidth,
            height: NEAR,
          },
          overlay,
        ),
        `${element.cells} cells`,
      );
    case 'table':
      return element.columns.map(({ heading }) => heading).join(', ');
    case 'barcode':
      return element.data;
    case 'path':
    case 'pattern':
      return `at ${describeLengths([element.x, element.y], unit).replace(' ×', ',')}`;
    default:
      return undefined;
  }
}
