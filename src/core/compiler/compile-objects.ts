import { RENDERED_KINDS, type Intents } from '../afp/modca/color-management';
import type { DataResource, NamedResource } from '../afp/modca/data-resources';
import type { ObjectArea } from '../afp/modca/includes';
import type { Preloading, Preprocessing } from '../afp/modca/preloading';
import { fromHex } from '../base/bytes';
import { fingerprint } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { PELS_PER_INCH } from '../base/lengths';
import type {
  AreaOptions,
  ObjectDeclaration,
  PageDefinition,
  SecondaryResource,
} from '../project/model';
import { compileCmrs } from './compile-color';
import { checkColor } from './context';

// What an OBJECT command comes to beyond its name: triplets on each Include Object, resources to map
// in the page formats that place it, and what to load before the job.

/** A page segment can hold objects of any kind. A bar code's intent is fixed. */
function intentsOf({ type, intent }: ObjectDeclaration): Intents | undefined {
  if (!intent || type === 'bcoca') return undefined;
  if (type === 'segment') return Object.fromEntries(RENDERED_KINDS.map((kind) => [kind, intent]));
  return { [type === 'other' ? 'objc' : type]: intent };
}

export function compileArea(
  object: ObjectDeclaration,
  area: AreaOptions,
  definition: PageDefinition,
  unitsPerInch: number,
): ObjectArea {
  const { size, mapping, contentOffset, page = 1, pdfBox } = area;
  return {
    unitsPerInch,
    size,
    mapping,
    content: contentOffset,
    color: checkColor(area.color),
    pageOffset: page - 1 || undefined,
    pdfBox,
    resolution: area.resolution ?? object.resolution,
    intents: intentsOf(object),
    profile: object.profile,
    secondaries: object.secondaries?.map(({ name, coding, internalName }) => ({
      name,
      coding,
      internalName: fromHex(internalName),
    })),
    cmrs: object.cmrs && compileCmrs(object.cmrs, definition, 'object'),
  };
}

/** MO:DCA, MDR: of the objects that can be included, it maps only these. */
function asResource({
  type,
  name,
  coding,
  component,
}: ObjectDeclaration): NamedResource | undefined {
  if (type === 'ioca') return { kind: type, name, coding };
  return type === 'other' ? { kind: type, name, coding, component } : undefined;
}

export const secondaryResource = ({
  name,
  coding,
  component = 0,
}: SecondaryResource): DataResource => ({
  kind: 'secondary',
  name,
  coding,
  component,
});

export const cmrResources = (...given: Parameters<typeof compileCmrs>): DataResource[] =>
  compileCmrs(...given).map((cmr) => ({ kind: 'cmr', ...cmr }));

const isPreloaded = ({ preload, prerip }: ObjectDeclaration): boolean =>
  preload === true || prerip !== undefined;

/** What a page format that places the object has to map. */
export function resourcesOf(object: ObjectDeclaration, definition: PageDefinition): DataResource[] {
  const { keep, profile, secondaries = [] } = object;
  const own = keep || isPreloaded(object) ? asResource(object) : undefined;
  return [
    ...(own ? [own] : []),
    ...(profile ? [{ kind: 'profile', profile } as const] : []),
    ...secondaries.map(secondaryResource),
    ...cmrResources(object.cmrs, definition, 'object'),
  ];
}

/** Each once, and in an order that does not depend on how the source was arranged. */
export function distinct<T>(values: readonly T[]): T[] {
  const byKey = new Map(values.map((value) => [fingerprint(value), value]));
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

/** Warns of what the object's type cannot have. */
export function checkDeclaration(object: ObjectDeclaration, element: string, report: Report): void {
  const { localName, type, keep, intent = 'relcm' } = object;
  if ((keep || isPreloaded(object)) && !asResource(object)) {
    const message =
      'Only an IOCA image or an object of OBTYPE OTHER can be kept in the printer, ' +
      `so ${localName} is sent with each page.`;
    report.warn('not-compiled', message, { element });
  }
  if (type === 'bcoca' && intent !== 'relcm') {
    const message = `A bar code is always rendered as RELCM, so the RENDER of ${localName} is left out.`;
    report.warn('not-compiled', message, { element });
  }
}

function preloadedBy(object: ObjectDeclaration, definition: PageDefinition): DataResource[] {
  const { secondaries = [], cmrs = [] } = object;
  // MO:DCA, PPO: all that a preprocessed object needs must be mapped beside it.
  if (object.prerip) return resourcesOf(object, definition);
  const own = object.preload && asResource(object);
  return [
    ...(own ? [own] : []),
    ...secondaries.filter(({ preload }) => preload).map(secondaryResource),
    ...cmrResources(
      cmrs.filter(({ preload }) => preload),
      definition,
      'object',
    ),
  ];
}

function preprocessingOf(object: ObjectDeclaration, definition: PageDefinition): Preprocessing[] {
  const { prerip } = object;
  const resource = asResource(object);
  if (!prerip || !resource) return [];
  const area = compileArea(object, prerip, definition, PELS_PER_INCH);
  return [{ ...area, resource, isOverlay: false, turns: prerip.turns, allPages: prerip.allPages }];
}

export function compilePreloading(
  definition: PageDefinition,
  fonts: Preloading['fonts'],
): Preloading {
  const { objects, pageFormats } = definition;
  const overlays = pageFormats.flatMap(({ preloaded = [], overlays: mapped }) =>
    preloaded.filter(({ name }) => mapped.includes(name)),
  );
  const ripped = overlays.flatMap(({ name, turns }): Preprocessing[] => {
    const resource = { kind: 'ioca', name } as const;
    return turns
      ? [{ resource, isOverlay: true, turns, allPages: false, unitsPerInch: PELS_PER_INCH }]
      : [];
  });
  const external = pageFormats.flatMap((format) => format.external?.resources ?? []);
  return {
    fonts: distinct(fonts),
    resources: distinct([
      ...objects.flatMap((object) => preloadedBy(object, definition)),
      ...external.filter(({ preload }) => preload).map(secondaryResource),
    ]),
    overlays: distinct(overlays.map(({ name }) => name)),
    preprocessed: distinct([
      ...objects.flatMap((object) => preprocessingOf(object, definition)),
      ...ripped,
    ]),
  };
}
