import type { DataMap, PageMap } from '../../afp/linedata/page-map';
import { cmrsAmong, type DataResource, type NamedResource } from '../../afp/modca/data-resources';
import type { ObjectArea, ObjectInclude } from '../../afp/modca/includes';
import { toHex } from '../../base/bytes';
import { fingerprint, sameData } from '../../base/collections';
import { PELS_PER_INCH } from '../../base/lengths';
import { unusedName } from '../../project/declarations';
import type {
  AreaOptions,
  ObjectDeclaration,
  PageDefinition,
  PageFormat,
} from '../../project/model';
import { cmrResources, compilePreloading, distinct, resourcesOf } from '../compile-objects';
import { decompileCmrs } from './decompile-color';

// The way back from `compile-objects.ts`.

export function decompileArea(area: ObjectArea, unitsPerInch: number): AreaOptions {
  const { size, content, mapping, color, pageOffset, pdfBox, resolution } = area;
  const inUnits = (length: number): number =>
    Math.round((length * unitsPerInch) / area.unitsPerInch);
  return {
    size: size && { width: inUnits(size.width), height: inUnits(size.height) },
    contentOffset: content && { x: inUnits(content.x), y: inUnits(content.y) },
    mapping,
    color,
    page: pageOffset ? pageOffset + 1 : undefined,
    pdfBox,
    resolution,
  };
}

type Named = Pick<ObjectInclude, 'name' | 'coding' | 'type' | 'component'>;

function findNamed(resources: readonly DataResource[], name: string): NamedResource | undefined {
  return resources.find((own): own is NamedResource => 'coding' in own && own.name === name);
}

/** Declares the objects of one page definition as they are met. */
export class ObjectNamer {
  private readonly mapped: DataResource[];
  private readonly preloaded: DataResource[];

  constructor(
    private readonly definition: PageDefinition,
    private readonly pageMap: PageMap,
  ) {
    this.preloaded = pageMap.preloading?.resources ?? [];
    const inFormats = pageMap.dataMaps.flatMap(({ environment }) => environment.resources ?? []);
    this.mapped = [...inFormats, ...this.preloaded];
  }

  /** Its local name. */
  declare({ name, coding, type, component }: Named, options: Partial<ObjectArea>): string {
    const { objects } = this.definition;
    const ripped = this.pageMap.preloading?.preprocessed.find(
      ({ resource, isOverlay }) => !isOverlay && resource.name === name,
    );
    const preload = (own: string): true | undefined =>
      this.preloaded.some((other) => 'name' in other && other.name === own) || undefined;
    const { resolution, ...area } = ripped ? decompileArea(ripped, PELS_PER_INCH) : {};
    const object = {
      name,
      coding,
      type,
      component,
      intent: Object.values(options.intents ?? {}).find(Boolean),
      profile: options.profile,
      keep: findNamed(this.mapped, name) && true,
      preload: preload(name),
      prerip: ripped && { ...area, turns: ripped.turns, allPages: ripped.allPages },
      resolution,
      secondaries: options.secondaries?.map((secondary) => ({
        ...secondary,
        internalName: toHex(secondary.internalName),
        component: findNamed(this.mapped, secondary.name)?.component,
        preload: preload(secondary.name),
      })),
      cmrs: decompileCmrs(options.cmrs, this.definition)?.map((use, index) => ({
        ...use,
        preload: preload(options.cmrs?.[index]?.name ?? ''),
      })),
    } satisfies Omit<ObjectDeclaration, 'localName'>;
    const known = objects.find(({ localName, ...other }) => sameData(other, object));
    const taken = objects.map(({ localName }) => localName);
    const localName = known?.localName ?? unusedName(name || 'OBJECT', 16, taken);
    if (!known) objects.push({ localName, ...object });
    return localName;
  }

  /** An object that no line places may still be loaded, for the data to call. */
  declarePreloaded(): void {
    for (const resource of this.preloaded) {
      if (resource.kind !== 'ioca' && resource.kind !== 'other') continue;
      if (this.definition.objects.some(({ name }) => name === resource.name)) continue;
      const ripped = this.pageMap.preloading?.preprocessed.find(
        (own) => own.resource.name === resource.name,
      );
      this.declare({ ...resource, type: resource.kind }, ripped ?? {});
    }
  }

  /** Call it last. PPFA can preload what objects use only by way of such an object. */
  hasStrayPreloads(): boolean {
    const again = compilePreloading(this.definition, []).resources;
    return again.length < distinct(this.preloaded).length;
  }

  /** What a page format maps although none of its lines needs it. */
  externalsOf(
    { environment }: DataMap,
    { lines }: PageFormat,
  ): Omit<NonNullable<PageFormat['external']>, 'fonts'> {
    const { definition } = this;
    const placed = lines.flatMap(({ includes }) =>
      includes.filter(({ kind }) => kind === 'object'),
    );
    const needed = [
      ...definition.objects
        .filter(({ localName }) => placed.some(({ name }) => name === localName))
        .flatMap((object) => resourcesOf(object, definition)),
      ...lines.flatMap(({ fields }) =>
        fields.flatMap(({ cmrs }) => cmrResources(cmrs, definition, 'object')),
      ),
    ].map((resource) => fingerprint(resource));
    const others = (environment.resources ?? []).filter(
      (own) => !needed.includes(fingerprint(own)),
    );
    const secondaries = others.filter((own): own is NamedResource => own.kind === 'secondary');
    return {
      cmrs: decompileCmrs(
        cmrsAmong(others).filter(({ scope }) => scope === 'object'),
        definition,
      ),
      resources: secondaries.map(({ name, coding, component }) => ({
        name,
        coding,
        component,
        internalName: '',
        preload: findNamed(this.preloaded, name) && true,
      })),
    };
  }
}
