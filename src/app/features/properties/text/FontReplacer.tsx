import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FontReference } from '../../../../core/afp/modca/font-map';
import { sameData, unique } from '../../../../core/base/collections';
import { fontUses, replaceFonts } from '../../../../core/edits/find-replace';
import { familiesOf, lookOf, withLook } from '../../../../core/fonts/looks';
import { useAddedFaces } from '../../../state/faces';
import { edit } from '../../../state/history';
import { useProject } from '../../../state/store';
import { counted } from '../../../ui/format';
import { Choice, named } from '../../../ui/inputs';
import { Section } from '../../../ui/structure';
import { FontPicker } from '../FontPicker';

const replace = (change: (font: FontReference) => FontReference): boolean =>
  edit((project) => replaceFonts(project, change));

/** Lists what the project uses. Changing a row changes it everywhere. */
export function FontReplacer(): ReactNode {
  const added = useAddedFaces();
  const uses = fontUses(useProject());
  const familyOf = (font: FontReference): string | undefined => lookOf(font, added).family;
  const families = unique(uses.flatMap(({ font }) => familyOf(font) ?? []));
  const replaceFamily = (old: string, family: string): boolean =>
    replace((font) => (familyOf(font) === old ? withLook(font, { family }, added) : font));
  return (
    <>
      <Text size="xs" c="dimmed">
        Another typeface keeps each size and weight. It changes in text, tables, data and styles.
      </Text>
      {families.map((old) => (
        <Choice
          key={old}
          label={old}
          bind={{ value: old, set: (family) => replaceFamily(old, family) }}
          options={named(familiesOf(added))}
        />
      ))}
      <Section title="One font at a time">
        {uses.map(({ font: old, count }, index) => (
          <FontPicker
            key={index}
            label={`In ${counted(count, 'place')}`}
            bind={{
              value: old,
              set: (fresh = old) => replace((font) => (sameData(font, old) ? fresh : font)),
            }}
          />
        ))}
      </Section>
    </>
  );
}
