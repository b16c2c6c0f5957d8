import { Anchor, Button, Group, Modal, Text, TextInput } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { Member } from '../../../core/afp/members';
import { readProject } from '../../../core/project/file';
import type { Project, Version } from '../../../core/project/model';
import { pageRanges, type PageComparison } from '../../../core/review/compare';
import { stateOf, versionOf } from '../../../core/review/versions';
import { engine } from '../../engine/client';
import { pickFiles } from '../../state/files';
import { edit } from '../../state/history';
import { reportFailure, reporting } from '../../state/notices';
import { select } from '../../state/selection';
import { closeDialog, useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { Comparison } from '../../ui/Comparison';
import { dated } from '../../ui/format';
import { Choice } from '../../ui/inputs';
import { PageTurner } from '../../ui/PageTurner';
import { TaskProgress, useTask } from '../../ui/TaskProgress';

/**
 * A design that can be compared. Compiled members are held against the project as it compiles,
 * which is `against`.
 */
interface Side {
  id: string;
  name: string;
  state: Version['state'];
  against?: Version['state'];
}

const NOW = 'now';

async function sideOfMembers(members: Member[], name: string): Promise<Side> {
  const [state, against] = await engine().statesWith(members);
  return { id: name, name, state, against };
}

async function sideOfFile(): Promise<Side | undefined> {
  const [file] = await pickFiles(false);
  if (!file) return undefined;
  if ((await engine().kindOf(file)) !== 'project') {
    return sideOfMembers(await engine().membersOfFiles([file]), file.name);
  }
  return { id: file.name, name: file.name, state: stateOf(readProject(file.bytes, file.name)) };
}

const MOST_PAGES_LISTED = 500;

function describeDiffering(pages: readonly number[]): string {
  if (!pages.length) return 'No page differs.';
  const more = pages.length > MOST_PAGES_LISTED ? ' and more' : '';
  return `Pages that differ: ${pageRanges(pages.slice(0, MOST_PAGES_LISTED))}${more}.`;
}

function Differences({
  old,
  fresh,
  children,
}: {
  old: Side;
  fresh: Side;
  children: ReactNode;
}): ReactNode {
  const before = old.state;
  const after = fresh.id === NOW ? (old.against ?? fresh.state) : fresh.state;
  const task = useTask();
  const [pages, setPages] = useState<PageComparison>();
  const [chosen, setPage] = useState<number>();
  const page = chosen ?? pages?.differing[0] ?? 1;
  const { start } = task;
  const changes = useAnswer(() => engine().changes(before, after), [before, after]);
  const drawings = useAnswer(
    () => Promise.all([before, after].map((state) => engine().pageOf(state, page))),
    [before, after, page],
  );
  const next = pages?.differing.find((number) => number > page) ?? pages?.differing[0];
  useEffect(() => {
    start('differingPages', before, after).then(setPages, reportFailure);
  }, [start, before, after]);
  return (
    <div className="library">
      <div className="member-details compare-side">
        {children}
        <Text size="sm" fw={600}>
          What changed
        </Text>
        <ul aria-label="Changes">
          {changes?.map(({ text, id }, index) => (
            <li key={index}>
              {id && after === fresh.state && fresh.id === NOW ? (
                <Anchor
                  component="button"
                  size="xs"
                  ta="left"
                  onClick={() => {
                    select([id]);
                    closeDialog();
                  }}
                >
                  {text}
                </Anchor>
              ) : (
                text
              )}
            </li>
          ))}
          {changes?.length === 0 && <li>Nothing.</li>}
        </ul>
        <TaskProgress task={task} />
        {pages && (
          <Text size="xs" role="status" aria-label="Pages that differ">
            {describeDiffering(pages.differing)}
            {pages.counts[0] !== pages.counts[1] &&
              ` There were ${pages.counts[0]} pages, and now are ${pages.counts[1]}.`}
          </Text>
        )}
      </div>
      <Comparison old={drawings?.[0]} fresh={drawings?.[1]} labels={[old.name, fresh.name]}>
        {next && (
          <Button variant="default" onClick={() => setPage(next)}>
            Next that differs
          </Button>
        )}
        {pages && (
          <PageTurner
            position={page - 1}
            count={Math.max(...pages.counts)}
            isComplete
            onTurn={(position) => setPage(position + 1)}
          />
        )}
      </Comparison>
    </div>
  );
}

function VersionNamer({ project }: { project: Project }): ReactNode {
  const [name, setName] = useState('');
  const keep = reporting(async () => {
    const version = versionOf(project, name.trim(), await engine().checksum(), new Date());
    if (version.name && edit(({ versions }) => versions.push(version))) setName('');
  });
  return (
    <Group gap={6} wrap="nowrap">
      <TextInput
        className="spring"
        aria-label="Name this version"
        placeholder="Name this version"
        value={name}
        onChange={({ target }) => setName(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && keep()}
      />
      <Button disabled={!name.trim()} onClick={keep}>
        Keep it
      </Button>
    </Group>
  );
}

export function CompareDialog({ members }: { members?: Member[] }): ReactNode {
  const project = useProject();
  const [others, setOthers] = useState<Side[]>([]);
  const [oldId, setOld] = useState<string>();
  const [freshId, setFresh] = useState(NOW);
  const [now, setNow] = useState<Side>({
    id: NOW,
    name: 'the design now',
    state: stateOf(project),
  });
  const sides: Side[] = [
    now,
    ...project.versions
      .toReversed()
      .map((version) => ({ ...version, name: `${version.name} (${dated(version.at)})` })),
    ...others,
  ];
  const [old = sides[1] ?? now, fresh = now] = [oldId, freshId].map((id) =>
    sides.find((side) => side.id === id),
  );
  const version = project.versions.find(({ id }) => id === old.id);

  function add(side: Side | undefined): void {
    if (!side) return;
    setOthers((all) => [...all.filter(({ id }) => id !== side.id), side]);
    setOld(side.id);
  }

  function goBack({ state }: Version): void {
    if (edit((draft) => Object.assign(draft, stateOf(state)))) setNow({ ...now, state });
  }

  useEffect(() => {
    if (members) {
      sideOfMembers(members, `the library’s ${members[0]?.name ?? ''}`).then(add, reportFailure);
    }
  }, [members]);
  const options = sides.map(({ id, name }) => [id, name] as const);
  return (
    <Modal
      opened
      onClose={closeDialog}
      size={1240}
      title="Versions and comparison"
      classNames={{ body: 'tall-body' }}
    >
      <Differences key={`${old.id} ${fresh.id}`} old={old} fresh={fresh}>
        <VersionNamer project={project} />
        <div>
          <Choice label="Compare" bind={{ value: old.id, set: setOld }} options={options} />
          <Choice label="with" bind={{ value: fresh.id, set: setFresh }} options={options} />
        </div>
        <Group gap={6}>
          <Button variant="default" onClick={reporting(async () => add(await sideOfFile()))}>
            Another project or resource…
          </Button>
          {version && (
            <>
              <Button variant="default" onClick={() => goBack(version)}>
                Go back to {version.name}
              </Button>
              <Button
                variant="default"
                onClick={() =>
                  edit((draft) => {
                    draft.versions = project.versions.filter((other) => other !== version);
                  })
                }
              >
                Delete it
              </Button>
            </>
          )}
        </Group>
      </Differences>
    </Modal>
  );
}
