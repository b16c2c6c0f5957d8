import { Button, Group } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { fromBase64 } from '../../../core/base/bytes';
import { PELS_PER_INCH } from '../../../core/base/lengths';
import { hasName, NAME_LENGTHS, rename } from '../../../core/edits/references';
import { locateAll, reorder } from '../../../core/edits/structure';
import type { Located } from '../../../core/project/entities';
import { entityLabel, kindLabel, withFirstLine } from '../../../core/project/labels';
import { isLeftOut } from '../../../core/project/left-out';
import type { Entity, StoredMember } from '../../../core/project/model';
import { engine } from '../../engine/client';
import { namesStarting } from '../../state/actions';
import { saveFile } from '../../state/files';
import { edit } from '../../state/history';
import { notify, reportFailure } from '../../state/notices';
import { setPrints, toggleFlag } from '../../state/selection-edits';
import { hasDocument, showDialog, useProject, useStore } from '../../state/store';
import { ActionButton } from '../../ui/ActionItems';
import { converted, partsOf, type Binding, type Settable } from '../../ui/binding';
import { Flag, Lines, UnitsPerInch, Words } from '../../ui/inputs';
import { drawingToPng } from '../../ui/pictures';
import { Section } from '../../ui/structure';
import { IndexInput } from '../../widgets/IndexInput';
import { bindEntities } from '../../widgets/project-bindings';
import { DocumentBody, SheetsInput } from './document/DocumentBody';
import { RecordName } from './document/RecordPanels';
import { CopyGroupPanel, SubgroupInputs } from './form/CopyGroupPanel';
import { FormPanel } from './form/FormPanel';
import { ElementPanel, MixedPanel } from './overlay/ElementPanel';
import { OverlayPanel } from './overlay/OverlayPanel';
import { ConditionPanel } from './page/ConditionPanel';
import { PageDefinitionPanel } from './page/DefinitionPanel';
import { FieldPanel } from './page/FieldPanel';
import { FormatPanel } from './page/FormatPanel';
import { LinePanel } from './page/LinePanel';
import { ProjectPanel } from './ProjectPanel';

type Several = [Located, ...Located[]];

async function exportPng({ id, name }: StoredMember): Promise<void> {
  const drawing = await engine().member(id);
  if (drawing) saveFile({ name: `${name}.png`, bytes: await drawingToPng(drawing) });
  else notify('info', `${name} has nothing to draw.`);
}

function MemberPanel({ member }: { member: StoredMember }): ReactNode {
  const file = { name: member.name, bytes: fromBase64(member.bytes) };
  return (
    <Group gap={6} className="section">
      <Button
        variant="default"
        onClick={() => {
          exportPng(member).catch(reportFailure);
        }}
      >
        Export as PNG
      </Button>
      <Button variant="default" onClick={() => saveFile(file)}>
        Download
      </Button>
      {!member.name.endsWith('.ttf') && (
        <Button variant="default" onClick={() => showDialog({ kind: 'afp', file })}>
          Inspect
        </Button>
      )}
    </Group>
  );
}

function Body({ all }: { all: Several }): ReactNode {
  const [first] = all;
  const bind = <T extends Entity>(entity: T): Binding<T> =>
    bindEntities([entity, ...all.slice(1).map((other) => other.entity as unknown as T)]);
  if (all.some(({ type }) => type !== first.type)) return null;
  if ('document' in first) {
    const kindOf = ({ entity }: Located): unknown => 'kind' in entity && entity.kind;
    const areAlike = all.every((other) => kindOf(other) === kindOf(first));
    return areAlike && <DocumentBody located={first} bind={bind} />;
  }
  switch (first.type) {
    case 'element':
      if (all.every(({ entity }) => 'kind' in entity && entity.kind === first.entity.kind)) {
        return <ElementPanel bind={bind(first.entity)} overlay={first.overlay} />;
      }
      return (
        <MixedPanel
          bind={bind(first.entity)}
          haveLines={all.every(({ entity }) => 'weight' in entity && 'style' in entity)}
        />
      );
    case 'overlay':
      return <OverlayPanel bind={bind(first.entity)} />;
    case 'line':
      return <LinePanel bind={bind(first.entity)} definition={first.definition} />;
    case 'field':
      return (
        <FieldPanel bind={bind(first.entity)} line={first.line} definition={first.definition} />
      );
    case 'condition':
      return (
        <ConditionPanel bind={bind(first.entity)} line={first.line} definition={first.definition} />
      );
    case 'pageFormat':
      if (hasDocument() && first.siblings[0] === first.entity) {
        return <p className="hint section">Its size and its lines are made from the documents.</p>;
      }
      return <FormatPanel bind={bind(first.entity)} definition={first.definition} />;
    case 'pageDefinition':
      return <PageDefinitionPanel bind={bind(first.entity)} />;
    case 'copyGroup':
      return <CopyGroupPanel bind={bind(first.entity)} form={first.form} />;
    case 'subgroup':
      return (
        <div className="section">
          <SubgroupInputs bind={bind(first.entity)} group={first.copyGroup} form={first.form} />
        </div>
      );
    case 'formDefinition':
      return <FormPanel bind={bind(first.entity)} />;
    case 'member':
      return <MemberPanel member={first.entity} />;
    case 'group':
      return null;
  }
}

/** A part with no name in AFP is named by the first line of its comment. */
function NameInput({ located }: { located: Located }): ReactNode {
  const { id } = located.entity;
  if (located.type === 'recordKind' || located.type === 'recordField') {
    return <RecordName bind={bindEntities<Entity & { name: string }>([located.entity])} />;
  }
  if (hasName(located)) {
    if (located.entity.name.endsWith('.ttf')) return null;
    return (
      <Words
        label="Name"
        longest={NAME_LENGTHS[located.type]}
        bind={{
          value: located.entity.name,
          set: (name = '') => edit((project) => rename(project, id, name)),
        }}
      />
    );
  }
  const { comment } = partsOf(bindEntities<Entity>([located.entity]));
  const name = converted(
    comment,
    (text) => text?.split('\n')[0],
    (first = '', old) => withFirstLine(old, first),
  );
  return <Words label="Name" bind={name} blank={entityLabel(located)} />;
}

function DataMarks({ ids }: { ids: string[] }): ReactNode {
  const { editor } = useProject();
  const bind = (flag: 'address' | 'clear'): Settable<boolean | undefined> => ({
    value: ids.every((id) => editor[flag].includes(id)),
    others: ids.map((id) => editor[flag].includes(id)),
    set: () => toggleFlag(flag, ids),
  });
  return (
    <div className="section">
      <Flag label="Must show in the envelope’s window" bind={bind('address')} />
      <Flag label="Stays readable when data is masked" bind={bind('clear')} />
    </div>
  );
}

function unitsOf(located: Located): number {
  if ('format' in located) return located.format.unitsPerInch;
  const holder = 'copyGroup' in located ? located.copyGroup : located.entity;
  return 'unitsPerInch' in holder ? holder.unitsPerInch : PELS_PER_INCH;
}

function Selected({ all }: { all: Several }): ReactNode {
  const [first] = all;
  const { entity, type, siblings } = first;
  const isSpare =
    (type === 'formDefinition' || type === 'pageDefinition') && siblings[0] !== entity;
  const leftOut = all.map((one) => one.type === 'element' && isLeftOut(one.entity));
  const isNamed = all.length === 1 && type !== 'document' && type !== 'column';
  return (
    <UnitsPerInch value={unitsOf(first)}>
      <header>
        <h2>{all.length > 1 ? `${all.length} selected` : kindLabel(first)}</h2>
        <ActionButton name="delete" />
      </header>
      {'x' in entity && (
        <div className="bar aligners">
          {[...namesStarting('align'), 'spreadAcross' as const, 'spreadDown' as const].map(
            (name) => (
              <ActionButton key={name} name={name} />
            ),
          )}
        </div>
      )}
      {isNamed && (
        <div className="section">
          <NameInput located={first} />
          {isSpare && (
            <Button
              variant="default"
              mt={6}
              onClick={() => edit((project) => reorder(project, [entity.id], -Infinity))}
            >
              Use this one for the preview
            </Button>
          )}
        </div>
      )}
      {first.type === 'element' && (
        <SheetsInput ids={all.map((one) => one.entity.id)} overlay={first.overlay} />
      )}
      {all.every((one) => one.type === 'element') && (
        <div className="section">
          <Flag
            label="Do not print"
            bind={{
              value: leftOut[0],
              others: leftOut,
              set: (isOn) =>
                setPrints(
                  all.map((one) => one.entity.id),
                  !isOn,
                ),
            }}
          />
        </div>
      )}
      <Body all={all} />
      {all.length === 1 && <IndexInput located={first} />}
      {all.every((one) => one.type === 'line' || one.type === 'field') && (
        <DataMarks ids={all.map((one) => one.entity.id)} />
      )}
      {all.length === 1 && type !== 'member' && !('document' in first) && (
        <Section title="Comment in the source" folded>
          <Lines label="Comment" bind={partsOf(bindEntities<Entity>([entity])).comment} />
        </Section>
      )}
    </UnitsPerInch>
  );
}

export function PropertiesPanel(): ReactNode {
  const project = useProject();
  const selection = useStore((state) => state.selection);
  const [first, ...rest] = useMemo(() => locateAll(project, selection), [project, selection]);
  return (
    <aside className="properties" aria-label="Properties">
      {first ? <Selected key={selection.join()} all={[first, ...rest]} /> : <ProjectPanel />}
    </aside>
  );
}
