import { Badge, Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PREFIXES } from '../../../core/afp/member-names';
import { fontLabel, type FontReference } from '../../../core/afp/modca/font-map';
import {
  CORE_SIZES,
  describeTraits,
  FIXED_FONTS,
  fontTraits,
  type FontTraits,
} from '../../../core/fonts/catalogue';
import { isDoubleByte } from '../../../core/fonts/font-encodings';
import { familiesOf, GOTHIC, lookOf, withLook, type Look } from '../../../core/fonts/looks';
import type { FontFace } from '../../../core/fonts/shipped';
import { USUAL_DATA_FONT } from '../../../core/project/defaults';
import { FONT_RATIO } from '../../../core/project/subcommands/common';
import { engine } from '../../engine/client';
import { useAddedFaces } from '../../state/faces';
import { pickFiles } from '../../state/files';
import { reporting } from '../../state/notices';
import { openFiles } from '../../state/open-files';
import { useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import {
  binding,
  converted,
  isMixed,
  MIXED,
  partsOf,
  type Binding,
  type Settable,
} from '../../ui/binding';
import { DrawingView } from '../../ui/DrawingView';
import { Flyout } from '../../ui/Flyout';
import {
  Choice,
  Decimal,
  Flag,
  named,
  Row,
  TURN_OPTIONS,
  Words,
  type Labelled,
} from '../../ui/inputs';
import { Section } from '../../ui/structure';
import { SubcommandInput } from '../../ui/SubcommandInput';

const USUAL_POINTS = 10;

/** A font is named in one of four ways, so giving one takes the others away. */
function namedBy(
  font: Binding<FontReference>,
  key: 'codedFont' | 'characterSet' | 'trueType' | 'grid',
): Binding<string | undefined> {
  return converted(
    font,
    (old) => old[key],
    (name, old) => {
      const rest = {
        rotation: old.rotation,
        encoding: isDoubleByte(old) ? old.encoding : undefined,
        height: old.height ?? (key === 'trueType' ? USUAL_POINTS : undefined),
      };
      if (!name) return old;
      return {
        ...rest,
        [key]: name,
        ...(key === 'characterSet' ? { codePage: old.codePage ?? 'T1V10500' } : {}),
      };
    },
  );
}

function FontDetails({
  font,
  members,
}: {
  font: Binding<FontReference>;
  members: string[];
}): ReactNode {
  const { codePage, height, ratio, rotation, encoding, resolution, relativeMetrics, micr, inline } =
    partsOf(font);
  const starting = (letter: string): string[] => members.filter((name) => name.startsWith(letter));
  return (
    <Section title="By name, and more" folded>
      <Words
        label="Coded font"
        bind={namedBy(font, 'codedFont')}
        longest={8}
        blank=""
        suggestions={starting('X')}
      />
      <Words
        label="Character set"
        term="CS"
        bind={namedBy(font, 'characterSet')}
        longest={8}
        blank=""
        suggestions={starting('C')}
      />
      {(font.value.characterSet ?? font.value.trueType) !== undefined && (
        <Words
          label="Code page"
          term="CP"
          bind={codePage}
          longest={8}
          blank={font.value.trueType ? '' : undefined}
          suggestions={starting('T')}
        />
      )}
      <Words label="TrueType name" term="DOFONT" bind={namedBy(font, 'trueType')} blank="" />
      <Words label="Global id" term="GRID" bind={namedBy(font, 'grid')} longest={16} blank="" />
      <Decimal
        label="Outline size"
        term="HEIGHT"
        bind={height}
        least={1}
        most={1000}
        suffix="pt"
        blank="Its own"
      />
      <SubcommandInput of={FONT_RATIO} bind={ratio} />
      <Choice
        label="Characters turned"
        term="ROTATION"
        bind={rotation}
        options={[[undefined, '0°'], ...TURN_OPTIONS.slice(1)]}
      />
      <Choice
        label="Data encoding"
        bind={encoding}
        options={[
          [undefined, 'EBCDIC'],
          ['double-byte', 'Double-byte EBCDIC'],
          ['ascii', 'ASCII'],
          ['utf-8', 'UTF-8'],
          ['utf-16', 'UTF-16'],
        ]}
      />
      <Choice
        label="Made for"
        term="RESOLUTION"
        bind={resolution}
        options={[
          [undefined, 'Any resolution'],
          [240, '240 dots'],
          [300, '300 dots'],
        ]}
      />
      <Flag label="Relative metrics" term="METRICTECHNOLOGY" bind={relativeMetrics} />
      <Flag label="Magnetic ink" term="MICR" bind={micr} />
      {font.value.trueType && <Flag label="Comes in the print file" term="INLINE" bind={inline} />}
    </Section>
  );
}

function describeGlyphs({ isStandIn, traits }: { isStandIn: boolean; traits: FontTraits }): string {
  if (!isStandIn) return 'Real glyphs';
  return traits.known ? 'Stand-in' : 'Unknown: a guessed stand-in';
}

/** The project's own font members, which have one size and weight each. */
function memberFonts(names: readonly string[], points: number): Map<string, FontReference> {
  const [codePage = 'T1V10500'] = names.filter((name) => name.startsWith(PREFIXES.codePage));
  const fonts = new Map<string, FontReference>();
  for (const name of names) {
    const height = name[1] === 'Z' ? points : undefined;
    if (/^X[0Z]\w+$/.test(name)) fonts.set(name, { codedFont: name });
    if (/^C[0Z]\w+$/.test(name)) fonts.set(name, { characterSet: name, codePage, height });
  }
  return fonts;
}

/** Adds font files to the project, and gives the typeface of the first. */
async function addFont(known: readonly FontFace[]): Promise<[FontFace | undefined, FontFace[]]> {
  await openFiles(await pickFiles());
  const all = await engine().addedFaces();
  return [all.find((face) => !known.some(({ fullName }) => fullName === face.fullName)), all];
}

/** Each control changes one thing about every font in hand, and leaves the rest as each has it. */
function FontForm({ font }: { font: Binding<FontReference> }): ReactNode {
  const { members } = useProject();
  const added = useAddedFaces();
  const specimen = useAnswer(() => engine().specimen(font.value), [font.value, members]);
  const { family, points } = lookOf(font.value, added);
  const names = members.map(({ name }) => name);
  const own = memberFonts(names, points);
  const isGothic = family === GOTHIC;
  const change = (look: Partial<Look>, faces = added): void =>
    font.update((old) => withLook(old, look, faces));
  const look = <Key extends keyof Look>(key: Key): Binding<Look[Key]> =>
    converted(
      font,
      (own) => lookOf(own, added)[key],
      (value, old) => withLook(old, { [key]: value }, added),
    );
  const familyOf = (one: FontReference): string => lookOf(one, added).family ?? fontLabel(one);

  function setFamily(name: string): void {
    const member = own.get(name);
    if (member) {
      font.update(({ rotation, encoding }) => ({
        ...member,
        rotation,
        encoding: encoding === 'double-byte' ? encoding : undefined,
      }));
    } else {
      change({ family: name });
    }
  }
  async function addAndUse(): Promise<void> {
    const [face, all] = await addFont(added);
    if (face) change({ family: face.family }, all);
  }
  return (
    <>
      <div className="specimen">
        {specimen && (
          <DrawingView
            drawing={specimen.drawing}
            width={Math.min(270, specimen.drawing.width * 0.6)}
            height={52}
            label="Specimen"
          />
        )}
      </div>
      <Choice
        label="Typeface"
        bind={{ value: familyOf(font.value), others: font.others?.map(familyOf), set: setFamily }}
        options={named([...familiesOf(added), ...own.keys()])}
      />
      {isGothic && (
        <Choice
          label="Pitch"
          bind={partsOf(font).codedFont}
          options={FIXED_FONTS.map(
            (name) =>
              [
                name,
                `${name.slice(4)} to the inch${name[3] === 'B' ? ', bold' : ''} (${name.slice(2)})`,
              ] as const,
          )}
        />
      )}
      {family && !isGothic && (
        <>
          {font.value.trueType ? (
            <Decimal
              label="Size"
              bind={{
                value: points,
                others: look('points').others,
                set: (chosen) => change({ points: Math.round((chosen ?? points) * 10) / 10 }),
              }}
              least={1}
              most={72}
              suffix="pt"
            />
          ) : (
            <Choice
              label="Size"
              bind={look('points')}
              options={CORE_SIZES.map((one) => [one, `${one} pt`] as const)}
            />
          )}
          <Flag label="Bold" bind={look('bold')} />
          <Flag label="Italic" bind={look('italic')} />
        </>
      )}
      <Button size="compact-xs" variant="subtle" onClick={reporting(addAndUse)}>
        Add a font…
      </Button>
      {specimen && (
        <Text size="xs" c="dimmed" component="div" my={6} role="note" aria-label="About the font">
          {[
            font.value.trueType && 'TrueType, made into printer fonts unless the printer takes it',
            font.value.codedFont && `Coded font ${font.value.codedFont}`,
            specimen.traits.characterSet && `character set ${specimen.traits.characterSet}`,
            specimen.traits.codePage && `code page ${specimen.traits.codePage}`,
          ]
            .filter(Boolean)
            .join(', ')}{' '}
          <Badge size="xs" variant="default">
            {describeGlyphs(specimen)}
          </Badge>
        </Text>
      )}
      <FontDetails font={font} members={names} />
    </>
  );
}

/** `blank` says what having no font means; without it there must be one. */
export function FontPicker({
  label,
  term,
  bind,
  blank,
}: Labelled & {
  bind: Settable<FontReference | undefined> | Binding<FontReference | undefined>;
  blank?: string;
}): ReactNode {
  const value = bind.value ?? USUAL_DATA_FONT;
  const traits = fontTraits(value);
  let name = traits.known ? describeTraits(traits) : fontLabel(value);
  if (value.trueType) name = `${value.trueType} ${value.height ?? USUAL_POINTS} pt`;
  const font = binding(
    value,
    (change) => {
      if ('update' in bind) bind.update((old) => change(old ?? value));
      else bind.set(change(value));
    },
    bind.others?.map((other) => other ?? value),
  );
  const summary = bind.value ? name : blank;
  return (
    <Row label={label} term={term}>
      <Flyout
        label={label}
        summary={isMixed(bind) ? MIXED : summary}
        buttonClass="font-button"
        position="left-start"
        width={310}
        offset={110}
      >
        <FontForm font={font} />
        {blank && bind.value && (
          <Button size="compact-xs" variant="subtle" onClick={() => bind.set(undefined)}>
            Use: {blank}
          </Button>
        )}
      </Flyout>
    </Row>
  );
}
