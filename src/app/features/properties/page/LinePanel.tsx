import { Button } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ORIGIN } from '../../../../core/base/geometry';
import type { Include, Layout, Line, PageDefinition } from '../../../../core/project/model';
import { LAYOUT, LINE, PRINT_LINE } from '../../../../core/project/subcommands/page-definition';
import { runAction } from '../../../state/actions';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, partsOf, present, type Binding } from '../../../ui/binding';
import { Choice, Flag, named, Offset, TURN_OPTIONS, Words } from '../../../ui/inputs';
import { Kept, List, Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { DeclaredFont, LiteralInput, SecondFont, SelectionInputs } from './common';
import { AreaInputs, ResolutionInputs } from './ObjectInputs';
import { TagsInput } from './TagsInput';

function IncludeInputs({
  bind,
  definition,
}: {
  bind: Binding<Include>;
  definition: PageDefinition;
}): ReactNode {
  const { kind, name, variable, turn, resolution } = partsOf(bind);
  const project = useProject();
  const namesFor = (of: Include['kind']): string[] => {
    if (of !== 'object') return memberNames(project, of);
    return definition.objects.map(({ localName }) => localName);
  };
  const rekind = (chosen: Include['kind'], { x, y }: Include): Include => ({
    kind: chosen,
    name: namesFor(chosen)[0] ?? '',
    x,
    y,
    turn: 0,
  });
  const isObject = kind.value === 'object';
  const object = isObject
    ? definition.objects.find(({ localName }) => localName === name.value)
    : undefined;
  return (
    <>
      <Choice
        label="Kind"
        bind={converted(bind, (include) => include.kind, rekind)}
        options={{ overlay: 'Overlay', segment: 'Page segment', object: 'Object' }}
      />
      {isObject ? (
        <Choice label="Object" bind={name} options={named(namesFor('object'))} />
      ) : (
        !variable.value && (
          <Words label="Member" bind={name} longest={8} suggestions={namesFor(kind.value)} />
        )
      )}
      <Place bind={bind} />
      {kind.value !== 'segment' && (
        <Choice
          label="Rotation"
          term={isObject ? 'OBROTATE' : 'OVROTATE'}
          bind={turn}
          options={TURN_OPTIONS}
        />
      )}
      {(!definition.isXml || variable.value) && (
        <Optional
          label="Named by the data"
          term="VARIABLE"
          bind={variable}
          make={() => ({ start: 1, length: 8 })}
        >
          {(selection) => <SelectionInputs bind={selection} isDelimited={false} />}
        </Optional>
      )}
      {isObject && <AreaInputs bind={bind} object={object} use="placed" />}
      {object?.type === 'other' && <ResolutionInputs bind={resolution} />}
    </>
  );
}

function LayoutInputs({ bind, isXml }: { bind: Binding<Layout>; isXml: boolean }): ReactNode {
  const { recordId, tags, continues, role, inGroup, delimiter, extraSpace } = partsOf(bind);
  return (
    <Section title={isXml ? 'XML' : 'Record'}>
      {isXml ? (
        <TagsInput bind={tags} blank="Default" />
      ) : (
        <LiteralInput label="Record id" term="LAYOUT" bind={recordId} blank="Default" />
      )}
      <Choice
        label="Prints as"
        bind={role}
        options={{
          body: 'Body',
          pageHeader: 'Page header',
          pageTrailer: 'Page trailer',
          groupHeader: 'Group header',
        }}
      />
      <LiteralInput label="Fields end at" term="DELIMITER" bind={delimiter} blank="None" />
      {role.value === 'body' && <Flag label="Part of a group" term="GROUP" bind={inGroup} />}
      {isXml && role.value !== 'body' && (
        <Flag label="Adds to the one before" term="CONTINUE" bind={continues} />
      )}
      {role.value === 'groupHeader' && <SubcommandInput of={LAYOUT.extraSpace} bind={extraSpace} />}
      <SubcommandInputs of={LAYOUT} bind={bind} except={['extraSpace']} />
    </Section>
  );
}

export function LinePanel({
  bind,
  definition,
}: {
  bind: Binding<Line>;
  definition: PageDefinition;
}): ReactNode {
  const line = partsOf(bind);
  const layout = present(line.layout);
  const isXml = definition.isXml === true;
  const project = useProject();
  return (
    <>
      <Section title="Place">
        {line.gap.value === undefined ? (
          <Place bind={bind} term="POSITION" />
        ) : (
          <Offset label="Y" bind={line.y} />
        )}
        {isXml && (
          <Optional
            label="Runs on from the text before"
            term="RELATIVE"
            bind={line.gap}
            make={() => 0}
          >
            {(gap) => <Offset label="After a gap of" bind={gap} />}
          </Optional>
        )}
        <Flag label="Y is from the line before" term="RELATIVE" bind={line.relative} />
        <SubcommandInputs of={LINE} bind={bind} except={['printData']} />
      </Section>
      {layout ? (
        <LayoutInputs bind={layout} isXml={isXml} />
      ) : (
        <Section title="Records">
          <SubcommandInputs of={PRINT_LINE} bind={bind} />

          {line.repeat.value > 1 && (
            <Offset label="Line spacing" term="LINESP" bind={line.spacing} />
          )}
          {line.repeat.value > 1 && (
            <Choice
              label="Fields repeat"
              bind={line.repeatBy}
              options={{ field: 'In their own direction', line: 'With the line' }}
            />
          )}
          <Flag label="Ends a subpage" term="ENDSUBPAGE" bind={line.endsSubpage} />
        </Section>
      )}
      <Section title="Text">
        <DeclaredFont
          label="Font"
          bind={line.font}
          definition={definition}
          blank={isXml ? 'The first declared' : "The job's (CHARS)"}
        />
        <SecondFont bind={line.secondFont} definition={definition} blank="The page format's" />
        <ColorInput label="Colour" bind={line.color} />
        <SubcommandInput
          of={LINE.printData}
          bind={line.printData}
          label={line.fields.value.length ? 'Print the fields' : undefined}
        />
        <Button
          size="compact-xs"
          variant="subtle"
          leftSection={<Plus size={12} />}
          onClick={() => runAction('addCondition')}
        >
          Add condition
        </Button>
        <Kept bind={line.kept} />
      </Section>
      <Section title="Overlays, segments and objects" folded={!line.includes.value.length}>
        <List
          noun="Resource"
          bind={line.includes}
          make={() => ({
            kind: 'overlay' as const,
            name: memberNames(project, 'overlay')[0] ?? '',
            ...ORIGIN,
            turn: 0 as const,
          })}
        >
          {(include) => <IncludeInputs bind={include} definition={definition} />}
        </List>
      </Section>
    </>
  );
}
