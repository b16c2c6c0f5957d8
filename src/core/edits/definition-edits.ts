import { sameData } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type {
  CmrName,
  CmrUse,
  FormDefinition,
  Include,
  PageDefinition,
  PageFormat,
  SubgroupSide,
} from '../project/model';

// A definition has lists of things that its parts call by name. Each function here gives it a new
// such list, and has the calls follow: to a new name, or away with what was taken out.

/** Gives what each old name has become. A list that keeps its length has had a name changed. */
function following(
  old: readonly string[],
  fresh: readonly string[],
): (name: string) => string | undefined {
  return (name) => {
    if (fresh.includes(name) || !old.includes(name)) return name;
    return fresh.length === old.length ? fresh[old.indexOf(name)] : undefined;
  };
}

type Declared = readonly { localName: string }[] | undefined;

function followingDeclared(old: Declared = [], fresh: Declared = []): ReturnType<typeof following> {
  const names = fresh.map(({ localName }) => localName);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new InputError('duplicate-name', `The name ${twice} is taken.`);
  return following(
    old.map(({ localName }) => localName),
    names,
  );
}

/** A copy of plain data, with each value under one of some keys changed. */
function withValues<T, Value>(
  data: T,
  keys: readonly string[],
  change: (value: Value) => unknown,
): T {
  return JSON.parse(JSON.stringify(data), (key, value: unknown) =>
    keys.includes(key) ? change(value as Value) : value,
  ) as T;
}

/** Text whose own font is taken out goes on naming it, so that the compiler asks for another. */
export function withDeclaredFonts(
  definition: PageDefinition,
  fonts: PageDefinition['fonts'],
): PageDefinition {
  const follow = followingDeclared(definition.fonts, fonts);

  function followed({ shiftFonts, external, ...format }: PageFormat): PageFormat {
    const single = shiftFonts && follow(shiftFonts.single);
    const double = shiftFonts && follow(shiftFonts.double);
    const renamed = withValues(format, ['font'], (name: string) => follow(name) ?? name);
    return {
      ...withValues(renamed, ['secondFont'], follow),
      shiftFonts: single && double ? { single, double } : undefined,
      external: external && {
        ...external,
        fonts: external.fonts.flatMap((name) => follow(name) ?? []),
      },
    };
  }

  return { ...definition, fonts, pageFormats: definition.pageFormats.map(followed) };
}

export function withCmrNames<T extends { cmrNames?: CmrName[] }>(
  definition: T,
  cmrNames: CmrName[],
): T {
  const follow = followingDeclared(definition.cmrNames, cmrNames);

  function followed(uses: CmrUse[]): CmrUse[] | undefined {
    const kept = uses.flatMap((use) => {
      const localName = follow(use.localName);
      return localName ? { ...use, localName } : [];
    });
    return kept.length ? kept : undefined;
  }

  return {
    ...withValues(definition, ['cmrs'], followed),
    cmrNames: cmrNames.length ? cmrNames : undefined,
  };
}

export function withObjects(
  definition: PageDefinition,
  objects: PageDefinition['objects'],
): PageDefinition {
  const follow = followingDeclared(definition.objects, objects);
  const followed = (includes: Include[]): Include[] =>
    includes.flatMap((include) => {
      if (include.kind !== 'object') return include;
      const name = follow(include.name);
      return name ? { ...include, name } : [];
    });
  return {
    ...definition,
    objects,
    pageFormats: withValues(definition.pageFormats, ['includes'], followed),
  };
}

/** A layout holds its own tags, so it need only follow a name that is given other tags. */
export function withTagPaths(
  definition: PageDefinition,
  tagPaths: NonNullable<PageDefinition['tagPaths']>,
): PageDefinition {
  followingDeclared(definition.tagPaths, tagPaths);

  function followed(tags: string[]): string[] {
    const old = definition.tagPaths?.find((path) => sameData(path.tags, tags));
    return tagPaths.find(({ localName }) => localName === old?.localName)?.tags ?? tags;
  }

  return {
    ...definition,
    tagPaths: tagPaths.length ? tagPaths : undefined,
    pageFormats: withValues(definition.pageFormats, ['tags'], followed),
  };
}

export function withSuppressions(form: FormDefinition, suppressions: string[]): FormDefinition {
  const follow = following(form.suppressions, suppressions);
  const followed = (names: string[]): string[] => names.flatMap((name) => follow(name) ?? []);
  return {
    ...form,
    suppressions,
    copyGroups: withValues(form.copyGroups, ['suppressions'], followed),
  };
}

export function withSideOverlays(side: SubgroupSide, overlays: string[]): SubgroupSide {
  const preprinted = side.preprinted && following(side.overlays, overlays)(side.preprinted);
  return { ...side, overlays, preprinted };
}

export function withMappedOverlays(format: PageFormat, overlays: string[]): PageFormat {
  const follow = following(format.overlays, overlays);
  const preloaded = format.preloaded?.flatMap((overlay) => {
    const name = follow(overlay.name);
    return name ? { ...overlay, name } : [];
  });
  return { ...format, overlays, preloaded };
}
