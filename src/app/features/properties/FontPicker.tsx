import { Badge, Button, Popover, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { fontLabel, type FontReference } from '../../../core/afp/modca/font-map';
import type { FontTraits } from '../../../core/fonts/catalogue';
import {
  CORE_SIZES,
  CORE_TYPEFACES,
  coreFont,
  describeTraits,
  FIXED_FONTS,
  fontTraits,
} from '../../../core/fonts/catalogue';
import { USUAL_DATA_FONT } from '../../../core/project/defaults';
import { FONT_RATIO } from '../../../core/project/subcommands/common';
import { engine } from '../../engine/client';
import { useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { binding, converted, partsOf, type Binding, type Settable } from '../../ui/binding';
import { DrawingView } from '../../ui/DrawingView';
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

const GOTHIC = 'Gothic Text (fixed pitch)';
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
  const { codePage, height, ratio, rotation, encoding, resolution, relativeMetrics, micr } =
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
    </Section>
  );
}

function describeGlyphs({ isStandIn, traits }: { isStandIn: boolean; traits: FontTraits }): string {
  if (!isStandIn) return 'Real glyphs';
  return traits.known ? 'Stand-in' : 'Unknown: a guessed stand-in';
}

function FontForm({ font }: { font: Binding<FontReference> }): ReactNode {
  const { members } = useProject();
  const specimen = useAnswer(() => engine().specimen(font.value), [font.value, members]);
  const trueType = useAnswer(() => engine().trueTypeNames(), [members]) ?? [];
  const { typeface, bold, italic, points = USUAL_POINTS } = fontTraits(font.value);
  const size = CORE_SIZES.findLast((candidate) => candidate <= points) ?? 6;
  const names = members.map(({ name }) => name);
  const [firstPage = 'T1V10500'] = names.filter((name) => /^T1/.test(name));
  const families = new Map<string, FontReference>([
    [GOTHIC, USUAL_DATA_FONT],
    ...CORE_TYPEFACES.map((name) => [name, coreFont(name, size, bold, italic)] as const),
    ...names
      .filter((name) => /^X[0Z]\w+$/.test(name))
      .map((name) => [name, { codedFont: name }] as const),
    ...names
      .filter((name) => /^C[0Z]\w+$/.test(name))
      .map(
        (name) =>
          [
            name,
            {
              characterSet: name,
              codePage: firstPage,
              height: name[1] === 'Z' ? points : undefined,
            },
          ] as const,
      ),
    ...trueType.map((name) => [name, { trueType: name, height: points }] as const),
  ]);
  const isCore = font.value.codedFont === coreFont(typeface, size, bold, italic).codedFont;
  const isGothic = FIXED_FONTS.includes(font.value.codedFont ?? '');
  let family = font.value.trueType ?? font.value.characterSet ?? fontLabel(font.value);
  if (isGothic) family = GOTHIC;
  else if (isCore) family = typeface;
  const take = (chosen: FontReference | undefined): void =>
    font.update(({ rotation }) => ({ ...chosen, rotation }));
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
        bind={{ value: family, set: (name) => take(families.get(name)) }}
        options={named([...families.keys()])}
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
      {isCore && (
        <>
          <Choice
            label="Size"
            bind={{ value: size, set: (chosen) => take(coreFont(typeface, chosen, bold, italic)) }}
            options={CORE_SIZES.map((one) => [one, `${one} pt`] as const)}
          />
          <Flag
            label="Bold"
            bind={{ value: bold, set: (on) => take(coreFont(typeface, size, on, italic)) }}
          />
          <Flag
            label="Italic"
            bind={{ value: italic, set: (on) => take(coreFont(typeface, size, bold, on)) }}
          />
        </>
      )}
      {specimen && (
        <Text size="xs" c="dimmed" component="div" my={6} aria-label="About the font">
          {[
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
}: Labelled & { bind: Settable<FontReference | undefined>; blank?: string }): ReactNode {
  const value = bind.value ?? USUAL_DATA_FONT;
  const traits = fontTraits(value);
  const name = traits.known ? describeTraits(traits) : fontLabel(value);
  return (
    <Row label={label} term={term}>
      <Popover position="left-start" width={310} shadow="md" trapFocus returnFocus offset={110}>
        <Popover.Target>
          <Button variant="default" className="font-button" aria-label={label}>
            {bind.value ? name : blank}
          </Button>
        </Popover.Target>
        <Popover.Dropdown p="sm" className="font-picker">
          <FontForm font={binding(value, (change) => bind.set(change(value)))} />
          {blank && bind.value && (
            <Button size="compact-xs" variant="subtle" onClick={() => bind.set(undefined)}>
              Use: {blank}
            </Button>
          )}
        </Popover.Dropdown>
      </Popover>
    </Row>
  );
}
